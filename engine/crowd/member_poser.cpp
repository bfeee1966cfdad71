#include "engine/crowd/member_poser.h"

#include <chrono>

#include "engine/animation/blend.h"

namespace sinew {
namespace {

/// The palettes of a large crowd do not fit into any CPU cache. Prefetched, they arrive while the pose is
/// computed.
void prefetch(std::span<const std::byte> bytes) {
    for (std::size_t at = 0; at < bytes.size(); at += 64) {
        __builtin_prefetch(&bytes[at], 1, 2);
    }
}

}  // namespace

MemberPoser::MemberPoser(const Troupe& troupe)
    : pose_(troupe.actor->clips.rest_pose()), second_(pose_), linear_(troupe.bindings.size()) {
    local_to_model(troupe.actor->character.skeleton, pose_, model_);
}

void MemberPoser::pose(const Troupe& troupe, const CrowdMember& member, double time, bool plants_feet,
                       MemberPalettes palettes, StageSeconds* spent) {
    using Clock = std::chrono::steady_clock;
    Clock::time_point last = spent != nullptr ? Clock::now() : Clock::time_point();
    const auto finish = [&](Stage stage) {
        if (spent != nullptr) [[unlikely]] {
            const Clock::time_point now = Clock::now();
            spent->of(stage) += std::chrono::duration<double>(now - std::exchange(last, now)).count();
        }
    };
    const Pose& rest = troupe.actor->clips.rest_pose();
    const double share = member.share_at(time);
    troupe.roles[member.role].sample(share, rest, pose_);
    if (member.second_weight > 0.0F) {
        troupe.roles[member.second_role].sample(share, rest, second_);
        finish(Stage::Sampling);
        const std::array<WeightedPose, 2> both = {
            {{&pose_, 1 - member.second_weight}, {&second_, member.second_weight}}};
        blend_poses(both, RotationBlend::Nlerp, rest, pose_);
        finish(Stage::Blending);
    } else {
        finish(Stage::Sampling);
    }
    prefetch(std::as_bytes(palettes.linear));
    prefetch(std::as_bytes(palettes.dual));
    local_to_model(troupe.actor->character.skeleton, pose_, model_);
    if (plants_feet) {
        finish(Stage::Palette);
        plant(troupe, member);
        finish(Stage::Ik);
    }
    const std::span<AffineRows> linear = palettes.linear.empty() ? std::span(linear_) : palettes.linear;
    fill_linear_palette(troupe.bindings, model_.model_from_joint, linear);
    if (!palettes.dual.empty()) {
        fill_dual_palette(linear, palettes.dual);
    }
    finish(Stage::Palette);
}

/// The ground lies in the world, and expects a pose that was made for height 0.
void MemberPoser::plant(const Troupe& troupe, const CrowdMember& member) {
    const auto move = [this](const Placement& by) {
        const glm::mat4 matrix = to_matrix(by);
        for (glm::mat4& joint : model_.model_from_joint) {
            joint = matrix * joint;
        }
    };
    move({{member.position.x, 0, member.position.z}, member.heading});
    plant_feet(troupe.ground, troupe.legs,
               {troupe.actor->character.skeleton, troupe.actor->bind_pose, model_.model_from_joint});
    move(inverse(Placement{member.position, member.heading}));
}

}  // namespace sinew
