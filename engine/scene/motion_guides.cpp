#include "engine/scene/motion_guides.h"

#include <cmath>

namespace sinew {
namespace {

constexpr double kGraphFps = 30.0;

bool travels_on(const Scene& scene, Animator& animator) {
    const RootMotionMode mode = scene.clip_options.root_motion.mode;
    return mode == RootMotionMode::Travel ||
           (!extracts_root(mode) && scene.plays_graph && animator.run_of(scene).plan().extracts_root);
}

/// The time that stands for `time` in the guides; nothing where there is no motion to show. A clip that plays
/// in place is taken round its loop.
std::optional<double> shown_time(const Scene& scene, double time) {
    const RootMotionMode mode = scene.clip_options.root_motion.mode;
    if (scene.physics.ragdoll.start) {
        return time >= 0.0 ? std::optional(time) : std::nullopt;
    }
    if (scene.plays_graph || mode == RootMotionMode::Travel) {
        return time >= 0.0 || !scene.plays_graph ? std::optional(time) : std::nullopt;
    }
    const double duration = scene.current_clip()->duration;
    if (time >= -1e-9 && time <= duration + 1e-9) {
        return time;
    }
    return mode == RootMotionMode::InPlace ? std::optional(read_clock(time, duration, LoopMode::Loop).time)
                                           : std::nullopt;
}

void find_onion_skins(const Scene& scene, double time, double spacing, int count, Frame& frame,
                      MotionGuides& guides) {
    std::size_t used = 0;
    for (int offset = -count; offset <= count; ++offset) {
        if (const auto then = shown_time(scene, time + offset * spacing); then && offset != 0) {
            evaluate(scene, *then, frame);
            guides.onion_skins.resize(std::max(guides.onion_skins.size(), used + 1));
            MotionGuides::OnionSkin& skin = guides.onion_skins[used++];
            skin.offset = offset;
            skin.meshes = frame.meshes;
            skin.model_from_joint = frame.model_pose.model_from_joint;
        }
    }
    guides.onion_skins.resize(used);
}

}  // namespace

void find_guides(const Scene& scene, double time, const GuideOptions& options,
                 std::optional<std::uint32_t> joint, Frame& frame, MotionGuides& guides) {
    constexpr int kTrailFrames = 20;
    constexpr int kRootPoints = 60;
    constexpr double kRootSpacing = 0.1;
    guides.joint_trail.clear();
    guides.root_trail.clear();
    guides.joint_trail_now = 0;
    guides.has_raw = false;
    if (scene.shows_bind_pose || (!scene.plays_graph && !scene.clip)) {
        guides.onion_skins.clear();
        return;
    }
    if (options.root_trail && travels_on(scene, frame.animator)) {
        const double newest = std::floor(time / kRootSpacing);
        for (int age = static_cast<int>(std::clamp<double>(newest, 0, kRootPoints)); age >= 0; --age) {
            guides.root_trail.push_back(frame.animator.root_at(scene, (newest - age) * kRootSpacing));
        }
        guides.root_trail.push_back(frame.animator.root_at(scene, time));
    }
    const double fps = scene.plays_graph ? kGraphFps : scene.current_clip()->fps;
    for (int offset = -kTrailFrames; offset <= kTrailFrames && options.joint_trail && joint; ++offset) {
        if (const auto then = shown_time(scene, (std::round(time * fps) + offset) / fps)) {
            evaluate_joints(scene, *then, frame);
            guides.joint_trail.push_back(frame.joint_position(*joint));
            guides.joint_trail_now += offset < 0 ? 1 : 0;
        }
    }
    find_onion_skins(scene, time, options.onion_frames / fps, options.onion_skins, frame, guides);
}

void find_raw_pose(const Scene& scene, double time, std::span<const FadingClip> fading,
                   const GuideOptions& options, const Frame& frame, MotionGuides& guides) {
    guides.has_raw = scene.compressed() != nullptr;
    if (!guides.has_raw) {
        return;
    }
    Frame& raw = guides.raw;
    raw.animator.plays_raw = true;
    raw.animator.is_live = frame.animator.is_live;
    raw.cursor = frame.cursor;
    raw.blink_time = frame.blink_time;
    raw.physics.timing = frame.physics.timing;
    evaluate(scene, time, raw, fading);
    if (options.raw_ghost) {
        guides.onion_skins.push_back({0, raw.meshes, raw.model_pose.model_from_joint});
    }
}

float root_speed(const Scene& scene, double time, Animator& animator) {
    if (scene.plays_graph) {
        return animator.run_of(scene).seek(time).speed;
    }
    if (!scene.clip) {
        return 0.0F;
    }
    constexpr double kInstant = 0.01;
    const ClipPlayer& player = animator.player_of(scene, *scene.clip);
    const glm::dvec3 moved = player.root().between(time, time + kInstant, LoopMode::Loop).position;
    return static_cast<float>(std::hypot(moved.x, moved.z) / kInstant);
}

BlendDifference compare_rotation_blends(const Skeleton& skeleton, GraphRun& run, RotationBlend other) {
    const Pose own = run.sampler().sample(run.state(), run.graph().rotation_blend);
    const Pose& changed = run.sampler().sample(run.state(), other);
    ModelPose own_model;
    ModelPose changed_model;
    local_to_model(skeleton, own, own_model);
    local_to_model(skeleton, changed, changed_model);
    BlendDifference difference;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const float millimetres = 1000 * glm::distance(own_model.model_from_joint[joint][3],
                                                       changed_model.model_from_joint[joint][3]);
        difference.joint = millimetres > difference.millimetres ? joint : difference.joint;
        difference.millimetres = std::max(difference.millimetres, millimetres);
        difference.degrees = std::max(
            difference.degrees,
            glm::degrees(angle_between(own.transform(joint).rotation, changed.transform(joint).rotation)));
    }
    return difference;
}

}  // namespace sinew
