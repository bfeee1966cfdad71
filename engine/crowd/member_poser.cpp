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

/// Adds the time since its last lap to a stage, unless there is nothing to add to.
class MemberPoser::Stopwatch {
public:
    explicit Stopwatch(StageSeconds* spent)
        : spent_(spent), last_(spent != nullptr ? Clock::now() : Clock::time_point()) {}

    void lap(Stage stage) {
        if (spent_ != nullptr) [[unlikely]] {
            const Clock::time_point now = Clock::now();
            spent_->of(stage) += std::chrono::duration<double>(now - std::exchange(last_, now)).count();
        }
    }

private:
    using Clock = std::chrono::steady_clock;

    StageSeconds* spent_;
    Clock::time_point last_;
};

MemberPoser::MemberPoser(const Troupe& troupe)
    : bindings_(troupe.bindings),
      batch_(troupe.actor->character.skeleton, troupe.bindings),
      second_(troupe.actor->clips.rest_pose()),
      linear_(BatchPalettes::kSize * troupe.bindings.size()) {
    poses_.fill(second_);
    local_to_model(troupe.actor->character.skeleton, second_, model_);
}

void MemberPoser::pose(const Troupe& troupe, const CrowdMember& member, double time, bool plants_feet,
                       MemberPalettes palettes, StageSeconds* spent) {
    Stopwatch watch(spent);
    sample(troupe, member, time, poses_[waiting_count_], watch);
    pose_alone(troupe, member, poses_[waiting_count_], plants_feet, palettes, watch);
}

void MemberPoser::pose_soon(const Troupe& troupe, const CrowdMember& member, double time, bool plants_feet,
                            MemberPalettes palettes, StageSeconds* spent) {
    Stopwatch watch(spent);
    Pose& pose = poses_[waiting_count_];
    sample(troupe, member, time, pose, watch);
    if (plants_feet || !inherits_plainly(model_, pose)) {
        pose_alone(troupe, member, pose, plants_feet, palettes, watch);
        return;
    }
    waiting_[waiting_count_++] = palettes;
    if (waiting_count_ == waiting_.size()) {
        finish(spent);
    }
}

void MemberPoser::finish(StageSeconds* spent) {
    if (waiting_count_ == 0) {
        return;
    }
    Stopwatch watch(spent);
    std::array<const Pose*, BatchPalettes::kSize> poses{};
    std::array<AffineRows*, BatchPalettes::kSize> linear{};
    for (std::size_t i = 0; i < poses.size(); ++i) {
        poses[i] = &poses_[i];
        const bool is_kept = i < waiting_count_ && !waiting_[i].linear.empty();
        linear[i] = is_kept ? waiting_[i].linear.data() : linear_.data() + i * bindings_.size;
    }
    batch_.fill(poses, linear);
    for (std::size_t i = 0; i < waiting_count_; ++i) {
        if (!waiting_[i].dual.empty()) {
            fill_dual_palette({linear[i], bindings_.size}, waiting_[i].dual);
        }
    }
    waiting_count_ = 0;
    watch.lap(Stage::Palette);
}

void MemberPoser::sample(const Troupe& troupe, const CrowdMember& member, double time, Pose& pose,
                         Stopwatch& watch) {
    const Pose& rest = troupe.actor->clips.rest_pose();
    const double share = member.share_at(time);
    troupe.roles[member.role].sample(share, rest, pose);
    if (member.second_weight > 0.0F) {
        troupe.roles[member.second_role].sample(share, rest, second_);
        watch.lap(Stage::Sampling);
        const std::array<WeightedPose, 2> both = {
            {{&pose, 1 - member.second_weight}, {&second_, member.second_weight}}};
        blend_poses(both, RotationBlend::Nlerp, rest, pose);
    }
    watch.lap(member.second_weight > 0.0F ? Stage::Blending : Stage::Sampling);
}

void MemberPoser::pose_alone(const Troupe& troupe, const CrowdMember& member, const Pose& pose,
                             bool plants_feet, MemberPalettes palettes, Stopwatch& watch) {
    prefetch(std::as_bytes(palettes.linear));
    prefetch(std::as_bytes(palettes.dual));
    local_to_model_again(troupe.actor->character.skeleton, pose, model_);
    if (plants_feet) {
        watch.lap(Stage::Palette);
        plant(troupe, member);
        watch.lap(Stage::Ik);
    }
    const std::span<AffineRows> linear =
        palettes.linear.empty() ? std::span(linear_).first(bindings_.size) : palettes.linear;
    fill_linear_palette(bindings_, model_.model_from_joint, linear);
    if (!palettes.dual.empty()) {
        fill_dual_palette(linear, palettes.dual);
    }
    watch.lap(Stage::Palette);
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
