#pragma once

#include "engine/retarget/body_rig.h"
#include "engine/retarget/foot_goals.h"

namespace sinew {

/// A body's pose as the turn of each joint away from the reference pose, in model space. The same turn means
/// the same on any rig, which is all that retargeting rests on.
struct BodyPose {
    std::vector<glm::quat> turns;
    glm::vec3 centre{0.0F};  ///< Between the thighs.
};

/// Reads a frame of a rig. Only the turns of joints on the body, and of the palms, are set.
BodyPose read_body_pose(const BodyRig& rig, std::span<const glm::mat4> model_from_joint);

Sole sole_of(const BodyRig& rig, int side, const glm::vec3& ankle, const glm::quat& foot_turn);

/// Retargets single poses from one complete rig to another. Both rigs must outlive it.
class PoseTransfer {
public:
    PoseTransfer(const BodyRig& source, const BodyRig& target);

    [[nodiscard]] BodyPose transfer(const BodyPose& source) const;
    /// Adds the joints that no part of the source drives.
    [[nodiscard]] Stance to_stance(BodyPose pose) const;

    /// From the source's world to the target's: a turn for their facings, and a scale for their legs.
    [[nodiscard]] glm::vec3 carry(const glm::vec3& offset) const { return heading * offset * scale; }

    glm::quat heading;
    float scale;

private:
    /// A joint of the target, and a place between two of the source.
    struct Drive {
        std::int32_t joint;
        std::int32_t first;
        std::int32_t second;
        float share = 0.0F;
    };

    void drive(std::int32_t joint, std::int32_t by);
    void drive_chain(const JointPath& chain, const JointPath& by);
    void drive_fingers(int side);
    [[nodiscard]] float twist_along(const BodyPose& pose, int slot) const;
    [[nodiscard]] glm::vec3 bone_of(int slot) const;

    const BodyRig& source_;
    const BodyRig& target_;
    std::vector<Drive> drives_;
    std::vector<bool> is_driven_;
    std::vector<bool> is_idle_;  ///< It sits on its carrier as it was saved.
};

}  // namespace sinew
