#include "engine/scene/travel.h"

#include <algorithm>

namespace sinew {
namespace {

/// The joint that takes the character across the ground within its pose, if any does.
std::optional<std::uint32_t> travelling_joint(const Scene& scene, Animator& animator) {
    const auto carrier_of = [](const ClipStudy& study) {
        return study.travels ? study.carrier : std::nullopt;
    };
    if (scene.shows_bind_pose || extracts_root(scene.clip_options.root_motion.mode)) {
        return std::nullopt;
    }
    if (!scene.plays_graph) {
        return scene.clip ? carrier_of(scene.actor->clips.study(*scene.clip)) : std::nullopt;
    }
    const GraphPlan& plan = animator.run_of(scene).plan();
    const auto found =
        std::ranges::find_if(plan.players, [](const ClipPlayer& player) { return player.study().travels; });
    return plan.extracts_root || found == plan.players.end() ? std::nullopt : found->study().carrier;
}

}  // namespace

glm::vec3 travel_of(const Scene& scene, Frame& frame) {
    if (const std::optional<glm::vec3> fallen = frame.physics.travel()) {
        return along_ground(*fallen);
    }
    const std::optional<std::uint32_t> joint = travelling_joint(scene, frame.animator);
    return joint ? along_ground(frame.joint_position(*joint) - scene.actor->clips.body().home[*joint])
                 : glm::vec3(frame.root.position);
}

}  // namespace sinew
