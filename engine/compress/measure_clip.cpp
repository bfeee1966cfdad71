#include "engine/compress/in_parallel.h"
#include "engine/compress/moments.h"
#include "engine/compress/yardstick.h"

namespace sinew {
namespace {

constexpr int kPartsOfAGap = 4;
/// With a bound between frames. An error that rises and falls like a parabola within a gap then peaks less
/// than a hundredth of the bound above the times that are measured.
constexpr int kPartsOfABoundGap = 16;
constexpr float kShareOfBoundBetween = 0.99F;

struct Reading {
    double time = 0.0;
    FrameError worst;
    float with_rounding_mm = 0.0F;
};

}  // namespace

/// Compares the two clips at one time after another. Each thread needs its own.
class Yardstick::Gauge {
public:
    Gauge(const Yardstick& yardstick, const ClipSampler& decoded)
        : yardstick_(yardstick), decoded_(decoded) {}

    Reading read(double time, bool counts_exact_properties) {
        for (std::size_t side = 0; side < 2; ++side) {
            (side == 0 ? yardstick_.sampler_ : decoded_).sample(time, poses_[side]);
            local_to_model(yardstick_.character_.skeleton, poses_[side], models_[side]);
        }
        Reading reading{time};
        const auto offer = [&](float metres, float margin, std::int32_t joint) {
            reading.worst =
                1000 * metres > reading.worst.millimetres ? FrameError{1000 * metres, joint} : reading.worst;
            reading.with_rounding_mm = std::max(reading.with_rounding_mm, 1000 * (metres + margin));
        };
        for (std::int32_t joint = 0; joint < std::ssize(yardstick_.distances_); ++joint) {
            offer(yardstick_.error(joint, models_[0].model_from_joint[joint],
                                   models_[1].model_from_joint[joint]),
                  yardstick_.rounding(joint), joint);
        }
        for (std::size_t i = 0; i < yardstick_.property_reaches_.size(); ++i) {
            if (const float reach = yardstick_.property_reach(i);
                counts_exact_properties || reach < kExactReach) {
                offer(reach * std::abs(poses_[0].properties()[i] - poses_[1].properties()[i]), 0.0F,
                      kNoJoint);
            }
        }
        return reading;
    }

    /// The worst reading from `start` on. It keeps away from the ends, where a discontinuity may be a tick
    /// early, or late by what a float cannot hold.
    Reading read_gap(double start, double end) {
        const int parts = yardstick_.bound_between_mm_ ? kPartsOfABoundGap : kPartsOfAGap;
        const double margin = 3 / (yardstick_.raw_.fps * kTicksPerFrame) + 0x1p-22 * end;
        Reading worst;
        for (int part = 1; part < parts; ++part) {
            const double time = std::lerp(start, end, static_cast<double>(part) / parts);
            const Reading one = time > start + margin && time < end - margin ? read(time, false) : Reading();
            worst = one.with_rounding_mm > worst.with_rounding_mm ? one : worst;
        }
        return worst;
    }

private:
    const Yardstick& yardstick_;
    const ClipSampler& decoded_;
    std::array<Pose, 2> poses_;
    std::array<ModelPose, 2> models_;
};

ClipErrors Yardstick::measure(const Clip& decoded, std::span<const double> cuts) const {
    std::vector<double> between;
    std::ranges::merge(keys_, cuts, std::back_inserter(between));
    const std::vector<double> times = frames_and(raw_, between);
    const ClipSampler sampler(character_, decoded);
    std::vector<Reading> readings(times.size());
    std::vector<Reading> gaps(times.size());
    for_each_run(times.size(), kFramesPerRun, [&](std::uint32_t first, std::uint32_t end) {
        Gauge gauge(*this, sampler);
        for (std::uint32_t i = first; i < end; ++i) {
            readings[i] = gauge.read(times[i], true);
            gaps[i] = i + 1 < times.size() ? gauge.read_gap(times[i], times[i + 1]) : Reading();
        }
    });
    const FrameGrid grid(raw_);
    ClipErrors errors{std::vector<FrameError>(grid.frames())};
    for (std::size_t i = 0; i < times.size(); ++i) {
        FrameError& nearest = errors.frames[std::lround(grid.place_of(times[i]))];
        nearest = readings[i].worst.millimetres > nearest.millimetres ? readings[i].worst : nearest;
        errors.with_rounding_mm = std::max(errors.with_rounding_mm, readings[i].with_rounding_mm);
        errors.between_frames_mm = std::max(errors.between_frames_mm, gaps[i].with_rounding_mm);
        if (bound_between_mm_ && gaps[i].with_rounding_mm > kShareOfBoundBetween * *bound_between_mm_) {
            errors.strays.push_back(gaps[i].time);
        }
    }
    return errors;
}

}  // namespace sinew
