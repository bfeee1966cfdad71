#include <algorithm>
#include <cmath>

#include "engine/animation/clip_player.h"
#include "engine/edit/legs.h"
#include "engine/edit/steps.h"

namespace sinew::edits {
namespace {

/// The seconds at the clip's end over which its pose gives way, and over which its velocity does.
constexpr double kPoseSeconds = 2.0;
constexpr double kVelocitySeconds = 0.15;
/// Those over which the height of a foot does.
constexpr double kHeightSeconds = 0.3;

/// What one loop is meant to add to the root. A slight turn or a slight step is only drift.
Placement motion_of_loop(const LoneClip& lone, float size) {
    const auto whole = [&](RootPath path) {
        const RootTrack root(lone.library, 0, {.path = path});
        return root.at(lone.character.clips.front().duration) * inverse(root.at(0.0));
    };
    if (const Placement turning = whole(RootPath::LineAndTurn);
        std::abs(turning.heading) > glm::radians(30.0)) {
        return turning;
    }
    const Placement straight = whole(RootPath::Line);
    return glm::length(straight.position) > 0.25F * kTravelShare * size ? straight : Placement();
}

float furthest_bone(const Skeleton& skeleton, const Pose& one, const Pose& other) {
    ModelPose first;
    ModelPose second;
    local_to_model(skeleton, one, first);
    local_to_model(skeleton, other, second);
    float furthest = 0.0F;
    for (const std::uint32_t bone : bones_of(skeleton)) {
        furthest = std::max(furthest,
                            glm::distance(first.model_from_joint[bone][3], second.model_from_joint[bone][3]));
    }
    return furthest;
}

/// Some loops leave out the frame that would repeat their first. This adds it, as the motion would go on.
void add_missing_frame(const Character& character, Clip& clip) {
    Clip longer = clip;
    longer.duration += 1 / clip.fps;
    const std::vector<double> times = even_frame_times(longer);
    for_each_flowing_track(character, longer, [&](auto& track) {
        track = resampled(track, times);
        const auto last = track.values.rbegin();
        last[0] = last[1] + (last[1] - last[2]);
    });
    if (measure_seam(character, longer) < 0.5F * measure_seam(character, clip)) {
        clip = std::move(longer);
    }
}

glm::quat value_in(const Pose& pose, const Clip& /*clip*/, const Track<glm::quat>& track) {
    return aligned_with(pose.transform(track.target).rotation, track.values.back());
}

glm::vec3 value_in(const Pose& pose, const Clip& clip, const Track<glm::vec3>& track) {
    const bool is_scale = std::ranges::any_of(clip.scales, [&](const auto& one) { return &one == &track; });
    return is_scale ? pose.transform(track.target).scale : pose.transform(track.target).translation;
}

float value_in(const Pose& pose, const Clip& /*clip*/, const Track<float>& track) {
    return pose.properties()[track.target];
}

/// The start stays as it is. The end is eased onto the first frame of the next loop, and into its velocity.
void ease_end(const EditedBody& subject, Clip& clip) {
    const std::vector<double> times = even_frame_times(clip);
    const LoneClip lone(subject.character, clip);
    const RootTrack root(lone.library, 0, {});
    const Placement one_loop = motion_of_loop(lone, subject.body.size);
    std::array<Pose, 2> next_loop;
    for (std::size_t frame = 0; frame < next_loop.size(); ++frame) {
        lone.library.sampler(0).sample(times[frame], next_loop[frame]);
        root.move(one_loop, next_loop[frame]);
    }
    const double pose_seconds = std::min(kPoseSeconds, clip.duration);
    const double velocity_seconds = std::min(kVelocitySeconds, clip.duration / 4);
    for_each_flowing_track(subject.character, clip, [&](auto& track) {
        track = resampled(track, times);
        const auto last = track.values.rbegin();
        const auto first = value_in(next_loop[0], clip, track);
        const auto gap = first - last[0];
        // The steps on the two sides of a smooth seam differ too, so half of the difference is left.
        const auto step_gap = (value_in(next_loop[1], clip, track) - first - (last[0] - last[1])) * 0.5F;
        for (std::size_t frame = 0; frame < times.size(); ++frame) {
            const auto nearness = [&](double seconds) {
                return std::max(1 - (clip.duration - times[frame]) / seconds, 0.0);
            };
            track.values[frame] +=
                gap * static_cast<float>(hermite(0.0, 0.0, 1.0, 0.0, nearness(pose_seconds))) +
                step_gap * static_cast<float>(hermite(0.0, 0.0, 0.0, velocity_seconds / times[1],
                                                      nearness(velocity_seconds)));
        }
    });
}

/// The way that a ball is to go: its own, and `gap` further by the end. Along the ground it gains that while
/// it is lifted, and in height only at the end.
Points eased_path(const Points& ball, const glm::vec3& gap, double rate, float leg_length) {
    const float lowest = std::ranges::min(ball, {}, [](const glm::vec3& point) { return point.y; }).y;
    std::vector<float> gained(ball.size());
    for (std::size_t frame = 1; frame < ball.size(); ++frame) {
        const float lift = (std::min(ball[frame - 1].y, ball[frame].y) - lowest) / leg_length;
        gained[frame] = gained[frame - 1] + glm::smoothstep(0.01F, 0.05F, lift) + 1e-3F;
    }
    const auto last = static_cast<double>(ball.size() - 1);
    Points path = ball;
    for (std::size_t frame = 0; frame < path.size(); ++frame) {
        const double risen =
            glm::smoothstep(std::max(last - kHeightSeconds * rate, 0.0), last, static_cast<double>(frame));
        path[frame] +=
            along_ground(gap) * (gained[frame] / gained.back()) + glm::vec3(0.0, gap.y * risen, 0.0);
    }
    return path;
}

/// Easing the legs' joints alone would slide and lift a planted foot, or take a swinging one through the
/// ground.
void keep_footfalls(const EditedBody& subject, const Clip& open, Clip& closed) {
    const Legs legs = find_legs(subject);
    if (legs.all.empty()) {
        return;
    }
    const std::vector<LegPath> before = record_legs(subject.character, open, legs);
    const std::vector<LegPath> after = record_legs(subject.character, closed, legs);
    std::vector<float> drops(after.front().ball.size());
    const double rate = static_cast<double>(drops.size() - 1) / closed.duration;
    std::vector<Points> moves;
    for (std::size_t leg = 0; leg < after.size(); ++leg) {
        const glm::vec3 gap = after[leg].ball.back() - before[leg].ball.back();
        Points& own = moves.emplace_back(eased_path(before[leg].ball, gap, rate, legs.all[leg].length));
        for (std::size_t frame = 0; frame < own.size(); ++frame) {
            own[frame] -= after[leg].ball[frame];
            drops[frame] =
                std::max(drops[frame], drop_for(after[leg], frame, after[leg].ankle[frame] + own[frame]));
        }
    }
    const auto change_at = [&](std::size_t leg, std::size_t frame) { return FootChange{moves[leg][frame]}; };
    change_feet(subject.character, legs, change_at, smooth_drops(drops, rate, true), closed);
}

}  // namespace

float measure_seam(const Character& character, const Clip& clip) {
    const LoneClip lone(character, clip);
    const ClipPlayer player(lone.library, 0, {RootMotionMode::InPlace}, 0.0F);
    Pose start;
    Pose end;
    player.sample_in_place(0.0, start);
    player.sample_in_place(clip.duration, end);
    return furthest_bone(character.skeleton, start, end);
}

void close_loop(const EditedBody& subject, Clip& clip) {
    Clip open = clip;
    if (last_frame(open) >= 3) {
        add_missing_frame(subject.character, open);
    }
    Clip closed = open;
    ease_end(subject, closed);
    keep_footfalls(subject, open, closed);
    clip = std::move(closed);
}

}  // namespace sinew::edits
