#include "engine/face/face_pose.h"

#include <algorithm>

#include "engine/math/euler.h"

namespace sinew {

FacePose preset_pose(const Character& character, std::string_view name) {
    FacePose pose;
    const auto preset = std::ranges::find(character.avatar.expressions, name, &ExpressionPreset::name);
    if (preset != character.avatar.expressions.end()) {
        for (const ShapeWeight& shape : preset->shapes) {
            pose.shapes[std::string(without_deformer(character.properties[shape.property].name))] =
                shape.weight;
        }
    }
    return pose;
}

BoundFacePose::BoundFacePose(const FacePose& pose, const std::vector<FaceShape>& all_shapes,
                             const Skeleton& skeleton) {
    for (const auto& [name, weight] : pose.shapes) {
        const FaceShape* shape = find_shape(all_shapes, name);
        if (shape == nullptr) {
            unknown.push_back(name);
            continue;
        }
        for (const std::uint32_t property : shape->properties) {
            properties.emplace_back(property, weight);
        }
    }
    const auto bind = [&](const std::string& name, const glm::vec3& value, auto& list) {
        if (const auto joint = find_joint(skeleton, name)) {
            list.emplace_back(*joint, value);
        } else {
            unknown.push_back(name);
        }
    };
    for (const auto& [name, degrees] : pose.turns) {
        bind(name, log_of(aligned_with(glm::quat(from_euler(degrees, kOrderXyz)), kNoRotation)), half_turns);
    }
    for (const auto& [name, offset] : pose.moves) {
        bind(name, offset, moves);
    }
}

void BoundFacePose::add_to(Pose& pose, float weight) const {
    if (weight == 0.0F) {
        return;
    }
    for (const auto& [property, value] : properties) {
        pose.properties()[property] += weight * value;
    }
    for (const auto& [joint, half_turn] : half_turns) {
        pose.set_rotation(joint, pose.transform(joint).rotation * exp_of(weight * half_turn));
    }
    for (const auto& [joint, offset] : moves) {
        pose.set_translation(joint, pose.transform(joint).translation + weight * offset);
    }
}

}  // namespace sinew
