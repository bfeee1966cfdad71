#include "engine/animation/pose.h"

namespace sinew {

Pose::Pose(const Character& character)
    : joint_count_(character.skeleton.size()),
      stride_((joint_count_ + kLanes - 1) / kLanes * kLanes),
      rows_(stride_ * kRowCount) {
    for (std::size_t joint = 0; joint < stride_; ++joint) {
        set_transform(joint, joint < joint_count_ ? character.skeleton.rest[joint] : Transform());
    }
    for (const Property& property : character.properties) {
        properties_.push_back(property.rest);
    }
}

}  // namespace sinew
