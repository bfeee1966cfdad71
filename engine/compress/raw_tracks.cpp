#include "engine/compress/raw_tracks.h"

#include "engine/animation/clip_sampler.h"
#include "engine/animation/packed_sampler.h"

namespace sinew {
namespace {

template <class Value>
TrackManner manner_of(const Track<Value>& track, double duration) {
    TrackManner manner{track.interpolation == Interpolation::Step && !track.is_constant()};
    for (std::size_t key = 1; key < track.times.size(); ++key) {
        const double time = track.times[key];
        if ((manner.steps || time - track.times[key - 1] <= kKeyTimeTolerance) && time > kKeyTimeTolerance &&
            time <= duration + kKeyTimeTolerance) {
            manner.jumps.push_back({time, to_value(track.values[key - 1]), to_value(track.values[key])});
        }
    }
    return manner;
}

/// How much nearer to a spline than to a straight line the track is, halfway after a frame that has one
/// before and two after.
float curvedness(Part part, const RawTrack& track, std::uint32_t frame, const glm::vec4& halfway) {
    const auto at = [&](std::uint32_t i) {
        return part == Part::Rotation ? on_side_of(track.values[i], halfway) : track.values[i];
    };
    const auto miss = [&](const glm::vec4& guess) {
        return glm::distance(part == Part::Rotation ? to_value(glm::normalize(to_rotation(guess))) : guess,
                             halfway);
    };
    const glm::vec4 near = at(frame) + at(frame + 1);
    return miss(near / 2.0F) - miss((9.0F * near - at(frame - 1) - at(frame + 2)) / 16.0F);
}

}  // namespace

std::vector<RawTrack> read_tracks(const Character& character, const Clip& clip) {
    const std::size_t joints = character.skeleton.size();
    const FrameGrid grid(clip);
    std::vector<RawTrack> tracks(slot_count(character));
    for (std::size_t number = 0; number < 3 * joints; ++number) {
        tracks[number].values.resize(grid.frames());
    }
    for_each_part(clip, [&](Part part, const auto& list) {
        for (const auto& track : list) {
            tracks[number_of({part, track.target}, joints)] = {std::vector<glm::vec4>(grid.frames()),
                                                               manner_of(track, clip.duration)};
        }
    });
    const ClipSampler sampler(character, clip);
    Pose pose;
    for (std::uint32_t frame = 0; frame < grid.frames(); ++frame) {
        sampler.sample(grid.time_of(frame), pose);
        for (std::size_t number = 0; number < tracks.size(); ++number) {
            if (!tracks[number].values.empty()) {
                tracks[number].values[frame] = value_in(pose, slot_numbered(number, joints));
            }
        }
    }
    std::vector<float> votes(tracks.size());
    for (std::uint32_t frame = 1; frame + 2 < grid.frames(); ++frame) {
        sampler.sample(grid.time_of(frame + 0.5), pose);
        for (std::size_t number = 0; number < tracks.size(); ++number) {
            if (const Slot slot = slot_numbered(number, joints); !tracks[number].values.empty()) {
                votes[number] += curvedness(slot.part, tracks[number], frame, value_in(pose, slot));
                tracks[number].manner.is_curved = votes[number] > 0.0F;
            }
        }
    }
    return tracks;
}

// A quaternion changes by half the angle.
LocalTolerance::LocalTolerance(Part part, const RawTrack& track, float reach, float allowance)
    : part_(part),
      track_(track),
      weight_(std::min((part == Part::Rotation ? 2 : 1) * reach / allowance, 1e15F)) {
    for (const glm::vec4& value :
         part == Part::Scale ? std::span(track.values) : std::span<const glm::vec4>()) {
        least_scale_ = glm::max(least_scale_, 1e-3F * glm::abs(value));
    }
}

float LocalTolerance::spread(std::uint32_t frame, const glm::vec4& first, const glm::vec4& second) const {
    glm::vec4 change = first - (part_ == Part::Rotation ? on_side_of(second, first) : second);
    if (part_ == Part::Scale) {
        change /= glm::max(glm::abs(track_.values[frame]), least_scale_);
    }
    return glm::dot(change * weight_, change * weight_);
}

}  // namespace sinew
