#include "engine/edit/find_loop.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/edit/steps.h"
#include "engine/ik/rig_pose.h"

namespace sinew {
namespace {

/// Velocities are taken over this many seconds, and count as the way that they go in twice that.
constexpr double kLookAround = 0.05;

/// Fingers would outvote the legs.
std::vector<std::uint32_t> choose_joints(const EditedBody& subject) {
    constexpr std::size_t kMost = 32;
    std::vector<std::uint32_t> joints;
    for (int slot = 0; slot < kBodySlots && subject.rig.is_complete(); ++slot) {
        if (subject.rig.map.joints[slot] != kNoJoint && !is_finger_slot(slot)) {
            joints.push_back(subject.rig.map.joints[slot]);
        }
    }
    const std::vector<std::uint32_t> bones = edits::bones_of(subject.character.skeleton);
    for (std::size_t i = 0; !subject.rig.is_complete() && i < std::min(kMost, bones.size()); ++i) {
        joints.push_back(bones[bones.size() - 1 - i * bones.size() / std::min(kMost, bones.size())]);
    }
    return joints;
}

/// For each frame of a range, where some joints are and how they move, as seen from under the hips.
class Likeness {
public:
    Likeness(const EditedBody& subject, const Clip& clip, FrameRange range) {
        const std::vector<std::uint32_t> joints = choose_joints(subject);
        const std::uint32_t hips = edits::hips_of(subject).value_or(0);
        const glm::mat4 saved = saved_pose(subject.character)[hips];
        const ClipSampler sampler(subject.character, clip);
        width_ = joints.size();
        Pose pose;
        std::array<ModelPose, 3> models;
        for (std::int32_t frame = range.first; frame <= range.last; ++frame) {
            const double time = (frame - clip.first_frame) / clip.fps;
            const std::array times = {std::max(time - kLookAround, 0.0), time,
                                      std::min(time + kLookAround, clip.duration)};
            for (std::size_t i = 0; i < times.size(); ++i) {
                sampler.sample(times[i], pose);
                local_to_model(subject.character.skeleton, pose, models[i]);
            }
            const glm::mat4& middle = models[1].model_from_joint[hips];
            const glm::mat4 view = to_matrix(inverse(Placement{
                along_ground(position_of(middle)), twist_about(turn_between(saved, middle), {0, 1, 0})}));
            for (const std::uint32_t joint : joints) {
                const auto at = [&](std::size_t i) {
                    return glm::vec3(view * models[i].model_from_joint[joint][3]);
                };
                const auto way = [&](std::size_t from) {
                    // At the clip's ends the one velocity stands for both.
                    from = times[from + 1] - times[from] > 1e-6 ? from : 1 - from;
                    return (at(from + 1) - at(from)) *
                           static_cast<float>(2 * kLookAround / (times[from + 1] - times[from]));
                };
                points_.push_back({at(1), way(0), way(1)});
            }
        }
    }

    /// The root mean square of the distances between two frames, which count from the range's first. A
    /// finished loop may be held beyond its ends, so it is enough that it arrives at `last` as it leaves
    /// `first`.
    [[nodiscard]] float gap(std::size_t first, std::size_t last) const {
        const auto squared = [](const glm::vec3& offset) { return glm::dot(offset, offset); };
        float places = 0.0F;
        float passing = 0.0F;
        float joining = 0.0F;
        for (std::size_t i = 0; i < width_; ++i) {
            const Point& start = points_[first * width_ + i];
            const Point& end = points_[last * width_ + i];
            places += squared(start.place - end.place);
            passing += squared(0.5F * (start.arriving + start.leaving - end.arriving - end.leaving));
            joining += squared(start.leaving - end.arriving);
        }
        return std::sqrt((places + 0.5F * std::min(passing, joining)) / static_cast<float>(width_));
    }

private:
    struct Point {
        glm::vec3 place;
        glm::vec3 arriving;
        glm::vec3 leaving;
    };

    std::size_t width_;
    std::vector<Point> points_;
};

struct Candidate {
    std::size_t first = 0;
    std::size_t last = 0;
    float cost = HUGE_VALF;
};

class LoopFinder {
public:
    LoopFinder(const EditedBody& subject, const Clip& clip, FrameRange range, std::size_t least,
               std::size_t most)
        : likeness_(subject, clip, range),
          frames_(static_cast<std::size_t>(range.last - range.first) + 1),
          least_(least),
          most_(most),
          fps_(clip.fps),
          unseen_(1e-3F * subject.body.size) {}

    /// Tries every `stride`th end of a loop that begins at `first`.
    void try_from(std::size_t first, std::size_t stride) {
        float reach = 0.0F;
        for (std::size_t last = first + stride; last < frames_ && last - first <= most_; last += stride) {
            const float gap = likeness_.gap(first, last);
            reach = std::max(reach, gap);
            // Of two loops that are as good, one stride is better than three.
            const auto longer = static_cast<float>(1 + 0.05 * static_cast<double>(last - first) / fps_);
            const float cost = longer * (gap + unseen_) / (reach + unseen_);
            if (last - first >= least_ && cost < best.cost) {
                best = {first, last, cost};
            }
        }
    }

    Candidate best;

private:
    Likeness likeness_;
    std::size_t frames_;
    std::size_t least_;
    std::size_t most_;
    double fps_;
    float unseen_;
};

}  // namespace

Result<FrameRange> find_loop(const EditedBody& subject, const Clip& clip, const LoopSearch& search,
                             const std::function<bool(float)>& goes_on) {
    constexpr std::int32_t kMostFrames = 500'000;
    const FrameRange own = frames_of(clip);
    const FrameRange wanted = search.within.value_or(own);
    const FrameRange range{std::max(wanted.first, own.first), std::min(wanted.last, own.last)};
    const auto least =
        static_cast<std::int32_t>(std::clamp(std::ceil(search.least_seconds * clip.fps - 1e-6), 2.0, 2e9));
    if (range.last - range.first < least || range.last - range.first > kMostFrames) {
        const bool is_short = range.last - range.first < least;
        return Error{{},
                     is_short ? fmt::format("'{}' has no loop of {:g} s or more there", clip.name,
                                            search.least_seconds)
                              : fmt::format("'{}' is too long to search for a loop", clip.name),
                     is_short ? "Search a longer range, or for a shorter loop." : "Search a shorter range.",
                     ErrorKind::Usage};
    }
    const auto spans = static_cast<std::size_t>(range.last - range.first);
    const auto most =
        static_cast<std::size_t>(std::clamp<double>(search.most_seconds * clip.fps, least, kMostFrames));
    LoopFinder finder(subject, clip, range, least, most);
    // A long take is searched at fewer frames, and then at all of those around the best start.
    const auto stride = static_cast<std::size_t>(
        std::max(std::sqrt(static_cast<double>(spans * std::min(spans, most)) / 4e6), 1.0));
    for (std::size_t first = 0; first < spans; first += stride) {
        if (goes_on && !goes_on(static_cast<float>(first) / static_cast<float>(spans))) {
            return Error{{}, "the search was cancelled", {}, ErrorKind::Cancelled};
        }
        finder.try_from(first, stride);
    }
    const std::size_t near = finder.best.first;
    for (std::size_t first = near - std::min(near, stride); first <= near + stride; ++first) {
        finder.try_from(first, 1);
    }
    if (!std::isfinite(finder.best.cost)) {
        return Error{{}, fmt::format("'{}' has poses that are no numbers", clip.name), "Export it again."};
    }
    return FrameRange{range.first + static_cast<std::int32_t>(finder.best.first),
                      range.first + static_cast<std::int32_t>(finder.best.last)};
}

}  // namespace sinew
