#include "engine/render/skeleton_shapes.h"

#include <algorithm>

namespace sinew {
namespace {

const glm::vec4 kBoneColor(0.86F, 0.89F, 0.95F, 1.0F);
const glm::vec4 kBoneOnMeshColor(0.38F, 0.52F, 0.95F, 1.0F);  // White would vanish on an untextured mesh.
const glm::vec4 kJointColor(0.30F, 0.62F, 0.88F, 1.0F);
const glm::vec4 kSelectedColor(1.0F, 0.58F, 0.2F, 1.0F);

void add_axes(const glm::mat4& model_from_joint, float length, ShapeBatch& shapes) {
    const glm::mat3 colors({0.95F, 0.25F, 0.25F}, {0.35F, 0.85F, 0.3F}, {0.25F, 0.5F, 1.0F});
    const glm::vec3 origin = position_of(model_from_joint);
    for (int axis = 0; axis < 3; ++axis) {
        const glm::vec3 direction = normalize_or(model_from_joint[axis], glm::vec3(0.0F));
        shapes.add_rod(origin, origin + direction * length, 0.04F * length, glm::vec4(colors[axis], 1.0F));
    }
}

}  // namespace

bool shows_any_mesh(const Frame& frame) {
    return std::ranges::any_of(frame.meshes, &MeshPose::is_visible);
}

bool is_drawn_as_bone(const Skeleton& skeleton, std::size_t joint) {
    return skeleton.kinds[joint] == JointKind::Bone ||
           std::ranges::find(skeleton.kinds, JointKind::Bone) == skeleton.kinds.end();
}

std::vector<bool> find_hidden_joints(const Actor& actor, const ViewSettings& view) {
    const Skeleton& skeleton = actor.character.skeleton;
    const bool needs_skin = view.skin_bones_only && !actor.character.meshes.empty();
    std::vector<bool> is_hidden(skeleton.size());
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        is_hidden[joint] = (skeleton.parents[joint] != kNoJoint && is_hidden[skeleton.parents[joint]]) ||
                           (needs_skin && !actor.carries_skin[joint]) ||
                           view.hidden_branches.contains(skeleton.names[joint]);
    }
    return is_hidden;
}

void add_skeleton(const Actor& actor, const Frame& frame, const ViewSettings& view, float thickness,
                  ShapeBatch& shapes) {
    const bool stands_alone = !shows_any_mesh(frame);
    const bool shows_all = view.bones || stands_alone;
    thickness *= stands_alone ? 1.7F : 1.0F;
    const Skeleton& skeleton = actor.character.skeleton;
    const std::vector<bool> is_hidden = find_hidden_joints(actor, view);
    const auto selects = [&](std::uint32_t joint) {
        return view.selected_joint == joint || std::ranges::count(view.more_joints, joint) > 0;
    };
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const bool is_selected = selects(joint);
        const bool is_bone = is_drawn_as_bone(skeleton, joint) && !is_hidden[joint];
        const glm::vec3 position = frame.joint_position(joint);
        const std::int32_t parent = skeleton.parents[joint];
        float radius = thickness;
        if (is_bone && parent != kNoJoint && is_drawn_as_bone(skeleton, parent)) {
            const glm::vec3 head = frame.joint_position(parent);
            radius = std::clamp(0.13F * glm::distance(head, position), 0.15F * thickness, thickness);
            // A root on the ground that moves no skin is only linked to what hangs from it: that is no limb.
            const bool is_link = std::abs(head.y) < thickness &&
                                 (skeleton.parents[parent] == kNoJoint ||
                                  !is_drawn_as_bone(skeleton, skeleton.parents[parent])) &&
                                 !actor.moves_skin[parent];
            const bool belongs_to_selected = selects(parent);
            if (shows_all || belongs_to_selected) {
                shapes.add_bone(
                    head, position, frame.model_pose.model_from_joint[parent][2],
                    is_link ? 0.12F * thickness : radius,
                    belongs_to_selected ? kSelectedColor : (stands_alone ? kBoneColor : kBoneOnMeshColor));
            }
        }
        if ((shows_all && is_bone) || is_selected) {
            shapes.add_ball(position, (is_selected ? 0.8F : 0.6F) * radius,
                            is_selected ? kSelectedColor : kJointColor);
        }
        if ((view.axes && is_bone) || is_selected) {
            add_axes(frame.model_pose.model_from_joint[joint], is_selected ? 5.0F * thickness : 3.5F * radius,
                     shapes);
        }
    }
}

}  // namespace sinew
