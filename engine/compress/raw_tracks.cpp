#include "engine/compress/raw_tracks.h"

#include "engine/animation/packed_sampler.h"
#include "engine/compress/in_parallel.h"
#include "engine/compress/moments.h"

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

glm::vec4 made_valid(Part part, const glm::vec4& value) {
    return part == Part::Rotation ? to_value(glm::normalize(to_rotation(value))) : value;
}

/// How much nearer to a spline than to a straight line a track is, halfway between the middle two of four
/// frames. `poses` has those, and then the one halfway.
float curvedness(Slot slot, const std::array<Pose, 5>& poses) {
    const glm::vec4 halfway = value_in(poses[4], slot);
    const auto at = [&](std::size_t i) {
        return slot.part == Part::Rotation ? on_side_of(value_in(poses[i], slot), halfway)
                                           : value_in(poses[i], slot);
    };
    const auto miss = [&](const glm::vec4& guess) {
        return glm::distance(made_valid(slot.part, guess), halfway);
    };
    const glm::vec4 near = at(1) + at(2);
    return miss(near / 2.0F) - miss((9.0F * near - at(0) - at(3)) / 16.0F);
}

/// Some frames all through the clip vote.
void find_curved_tracks(const ClipSampler& sampler, const FrameGrid& grid, std::size_t joints,
                        std::span<RawTrack> tracks) {
    constexpr std::uint32_t kMostVoters = 128;
    std::vector<float> votes(tracks.size());
    std::array<Pose, 5> poses;
    for (std::uint32_t frame = 1; frame + 2 < grid.frames(); frame += 1 + grid.frames() / kMostVoters) {
        for (std::size_t i = 0; i < poses.size(); ++i) {
            sampler.sample(grid.time_of(frame + std::array{-1.0, 0.0, 1.0, 2.0, 0.5}[i]), poses[i]);
        }
        for (std::size_t number = 0; number < tracks.size(); ++number) {
            votes[number] +=
                tracks[number].values.empty() ? 0.0F : curvedness(slot_numbered(number, joints), poses);
            tracks[number].manner.is_curved = votes[number] > 0.0F;
        }
    }
}

/// The value for a moment's tick that makes a line through it right at the moment's time: the one at that
/// time, less what the curve gains as long after it.
glm::vec4 value_for_tick(Slot slot, const Pose& at_time, const Pose& later) {
    const glm::vec4 value = value_in(at_time, slot);
    const glm::vec4 next = value_in(later, slot);
    return value == next
               ? value
               : made_valid(slot.part,
                            2.0F * value - (slot.part == Part::Rotation ? on_side_of(next, value) : next));
}

}  // namespace

std::vector<RawTrack> read_tracks(const Character& character, const Clip& clip) {
    const FrameGrid grid(clip);
    return read_tracks(character, clip, ClipSampler(character, clip), grid, moments_on(grid, {}));
}

std::vector<RawTrack> read_tracks(const Character& character, const Clip& clip, const ClipSampler& sampler,
                                  const FrameGrid& grid, std::span<const Moment> moments) {
    const std::size_t joints = character.skeleton.size();
    std::vector<RawTrack> tracks(slot_count(character));
    for_each_part(clip, [&](Part part, const auto& list) {
        for (const auto& track : list) {
            tracks[number_of({part, track.target}, joints)] = {{glm::vec4()},
                                                               manner_of(track, clip.duration)};
        }
    });
    tbb::parallel_for(std::size_t{0}, tracks.size(), [&](std::size_t number) {
        tracks[number].values.resize(number < 3 * joints || !tracks[number].values.empty() ? moments.size()
                                                                                           : 0);
    });
    for_each_run(moments.size(), kFramesPerRun, [&](std::uint32_t first, std::uint32_t end) {
        Pose pose;
        Pose later;
        for (std::uint32_t i = first; i < end; ++i) {
            const double lag =
                moments[i].is_held ? 0.0 : moments[i].time - grid.time_of_tick(moments[i].tick);
            sampler.sample(moments[i].time, pose);
            if (lag > 0.0) {
                sampler.sample(moments[i].time + lag, later);
            }
            for (std::size_t number = 0; number < tracks.size(); ++number) {
                if (const Slot slot = slot_numbered(number, joints); !tracks[number].values.empty()) {
                    tracks[number].values[i] =
                        lag > 0.0 ? value_for_tick(slot, pose, later) : value_in(pose, slot);
                }
            }
        }
    });
    find_curved_tracks(sampler, grid, joints, tracks);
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
