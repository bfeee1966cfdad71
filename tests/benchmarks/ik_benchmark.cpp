// ik_benchmark CHARACTER...: how near the solvers land on each humanoid's four limbs, over seeded random
// targets, and how smoothly they follow a moving one. It exits with 1 when a figure of docs/ik.md's promises
// is missed.

#include <algorithm>
#include <random>

#include <fmt/core.h>

#include "engine/import/import.h"
#include "engine/scene/evaluate.h"

namespace sinew::test {
namespace {

constexpr int kTargets = 500;
constexpr int kPaths = 50;
constexpr int kPathSteps = 1000;

struct Figures {
    int solved = 0;
    int landed = 0;
    float worst_mm = 0.0F;
    float excess_degrees = 0.0F;  ///< Beyond a limit.
    float jump_mm =
        0.0F;  ///< The most that a joint moves further than the target does, in one step of a path.
};

/// One limb with a person's limits: a cone at the top and a hinge in the middle, and little play in any other
/// joint.
class Limb {
public:
    Limb(const std::shared_ptr<const Actor>& actor, std::uint32_t end)
        : scene_{actor},
          chain_(make_two_bone_chain(actor->character.skeleton, actor->bind_pose, end).or_throw()) {
        const Skeleton& skeleton = actor->character.skeleton;
        evaluate_joints(scene_, 0, frame_);
        saved_ = frame_.model_pose.model_from_joint;
        const glm::vec3 axis =
            glm::normalize(position_of(actor->bind_pose[end] - actor->bind_pose[chain_.root]));
        const glm::vec3 hinge = glm::conjugate(to_transform(actor->bind_pose[chain_.middle]).rotation) *
                                glm::cross(chain_.bind_bend, axis);
        for (std::uint32_t joint = end; joint != chain_.root;) {
            joint = skeleton.parents[joint];
            joints_.insert(joints_.begin(), joint);
            const bool is_top = joint == chain_.root;
            limits_.insert(
                limits_.begin(),
                joint == chain_.middle
                    ? JointLimit{skeleton.names[joint], true, hinge, 0, 0, 120}
                    : JointLimit{skeleton.names[joint], false, {}, is_top ? 80.0F : 20.0F, -60, 60});
        }
        joints_.push_back(end);
    }

    void measure(Solver solver, bool has_limits, float tolerance_mm, Figures& figures) {
        scene_.rigging = {.goals = {{scene_.character().skeleton.names[chain_.end], solver,
                                     static_cast<int>(limits_.size())}},
                          .limits = has_limits ? limits_ : std::vector<JointLimit>()};
        for (int trial = 0; trial < kTargets; ++trial) {
            const float miss_mm = 1000 * solve(reachable(random_shares(), solver), figures);
            ++figures.solved;
            figures.landed += miss_mm <= tolerance_mm ? 1 : 0;
            figures.worst_mm = std::max(figures.worst_mm, miss_mm);
        }
        for (int path = 0; path < kPaths; ++path) {
            follow(random_shares(), random_shares(), solver, figures);
        }
    }

private:
    using Shares = std::vector<glm::vec3>;

    Shares random_shares() {
        Shares shares(limits_.size());
        std::ranges::generate(shares, [&] {
            return glm::vec3{share_(engine_), share_(engine_), share_(engine_)};
        });
        return shares;
    }

    /// Where the end is when each joint is turned by these shares of its limits.
    glm::vec3 reachable(const Shares& shares, Solver solver) {
        AlignedVector<glm::mat4> model = saved_;
        const RigPose pose{scene_.character().skeleton, scene_.actor->bind_pose, model};
        for (std::size_t i = 0; i < limits_.size(); ++i) {
            const JointLimit& limit = limits_[i];
            const glm::vec3 bone = bone_of(pose, i);
            const glm::vec3 side = any_perpendicular(bone);
            const glm::vec3 swing =
                (side * (2 * shares[i].y - 1) + glm::cross(bone, side) * (2 * shares[i].z - 1)) *
                glm::radians(limit.swing) / std::sqrt(8.0F);
            const glm::quat turn =
                exp_of(swing) * glm::angleAxis(glm::radians(glm::mix(limit.least, limit.most, shares[i].x)),
                                               limit.is_hinge ? limit.hinge_axis : bone);
            if (solver == Solver::Ccd || i == 0 || limit.is_hinge) {
                pose.turn(joints_[i], pose.neutral_rotation(joints_[i]) * turn *
                                          glm::conjugate(pose.rotation(joints_[i])));
            }
        }
        return pose.position(chain_.end);
    }

    [[nodiscard]] glm::vec3 bone_of(const RigPose& pose, std::size_t i) const {
        return glm::normalize(glm::conjugate(pose.rotation(joints_[i])) *
                              (pose.position(joints_[i + 1]) - pose.position(joints_[i])));
    }

    float solve(const glm::vec3& target, Figures& figures) {
        scene_.rigging.goals[0].target = target;
        evaluate_joints(scene_, 0, frame_);
        const RigPose pose{scene_.character().skeleton, scene_.actor->bind_pose,
                           frame_.model_pose.model_from_joint};
        for (std::size_t i = 0; i < scene_.rigging.limits.size(); ++i) {
            const JointLimit& limit = limits_[i];
            const glm::quat turn =
                glm::conjugate(pose.neutral_rotation(joints_[i])) * pose.rotation(joints_[i]);
            const glm::vec3 axis = limit.is_hinge ? limit.hinge_axis : bone_of(pose, i);
            const float swing = glm::degrees(2 * std::asin(glm::distance(turn * axis, axis) / 2));
            const float twist = glm::degrees(twist_about(turn, axis));
            figures.excess_degrees = std::max(
                {figures.excess_degrees, swing - limit.swing, twist - limit.most, limit.least - twist});
        }
        return glm::distance(frame_.joint_position(chain_.end), target);
    }

    void follow(const Shares& from, const Shares& to, Solver solver, Figures& figures) {
        std::vector<glm::vec3> last;
        Shares shares = from;
        for (int step = 0; step <= kPathSteps; ++step) {
            std::ranges::transform(from, to, shares.begin(), [&](auto a, auto b) {
                return glm::mix(a, b, static_cast<float>(step) / kPathSteps);
            });
            solve(reachable(shares, solver), figures);
            std::vector<glm::vec3> now(joints_.size());
            std::ranges::transform(joints_, now.begin(),
                                   [&](std::uint32_t joint) { return frame_.joint_position(joint); });
            for (std::size_t i = 0; i < last.size(); ++i) {
                figures.jump_mm = std::max(figures.jump_mm, 1000 * (glm::distance(now[i], last[i]) -
                                                                    glm::distance(now.back(), last.back())));
            }
            last = now;
        }
    }

    Scene scene_;
    TwoBoneChain chain_;
    Frame frame_;
    AlignedVector<glm::mat4> saved_;
    std::vector<std::uint32_t> joints_;
    std::vector<JointLimit> limits_;
    std::mt19937 engine_{1};
    std::uniform_real_distribution<float> share_{0, 1};
};

bool run(const Path& file) {
    const auto actor = std::make_shared<const Actor>(import_files({&file, 1}).or_throw());
    bool holds = true;
    for (const auto& [name, solver, has_limits] : {std::tuple("two-bone", Solver::TwoBone, false),
                                                   {"CCD", Solver::Ccd, false},
                                                   {"CCD, limited", Solver::Ccd, true}}) {
        const bool is_exact = solver == Solver::TwoBone;
        Figures figures;
        for (const auto& end : {actor->humanoid.hands[0], actor->humanoid.hands[1], actor->humanoid.feet[0],
                                actor->humanoid.feet[1]}) {
            Limb(actor, end.value()).measure(solver, has_limits, is_exact ? 0.1F : 1.0F, figures);
        }
        fmt::print("{:<18} {:<13} {} of {} land, worst {:7.3f} mm; beyond a limit {:.3f}°; jump {:.1f} mm\n",
                   file.filename().string(), name, figures.landed, figures.solved, figures.worst_mm,
                   figures.excess_degrees, figures.jump_mm);
        holds = holds && 100 * figures.landed >= (is_exact ? 100 : 99) * figures.solved &&
                figures.excess_degrees < 0.01F && figures.jump_mm < 10.0F;
    }
    return holds;
}

}  // namespace
}  // namespace sinew::test

int main(int argc, char** argv) try {
    return std::count_if(argv + 1, argv + argc, [](const char* file) { return !sinew::test::run(file); }) > 0
               ? 1
               : 0;
} catch (const std::exception& error) {
    std::puts(error.what());
    return 3;
}
