#include "engine/render/rig_shapes.h"

namespace sinew {
namespace {

const glm::vec4 kSwingColor(0.35F, 0.85F, 0.55F, 1.0F);
const glm::vec4 kTurnColor(1.0F, 0.82F, 0.25F, 1.0F);

}  // namespace

void add_fan(const glm::vec3& centre, const glm::vec3& axis, const glm::vec3& spoke, glm::vec2 degrees,
             float radius, const glm::vec4& color, ShapeBatch& shapes) {
    constexpr int kPieces = 24;
    glm::vec3 last(0.0F);
    for (int piece = 0; piece <= kPieces; ++piece) {
        const glm::vec3 point =
            centre +
            glm::angleAxis(glm::radians(glm::mix(degrees.x, degrees.y, static_cast<float>(piece) / kPieces)),
                           axis) *
                spoke;
        if (piece > 0) {
            shapes.add_rod(last, point, radius, color);
        }
        if (piece % 6 == 0) {
            shapes.add_rod(centre, point, 0.6F * radius, color);
        }
        last = point;
    }
}

void add_limits(const Scene& scene, const Frame& frame, float thickness, ShapeBatch& shapes) {
    const Skeleton& skeleton = scene.character().skeleton;
    AlignedVector<glm::mat4> model = frame.model_pose.model_from_joint;
    const RigPose pose{skeleton, scene.actor->bind_pose, model};
    for (const JointLimit& limit : scene.rigging.limits) {
        const std::optional<std::uint32_t> joint = find_joint(skeleton, limit.joint);
        const auto child = joint ? std::ranges::find(skeleton.parents, static_cast<std::int32_t>(*joint))
                                 : skeleton.parents.end();
        if (child == skeleton.parents.end()) {
            continue;
        }
        const glm::vec3 centre = pose.position(*joint);
        const glm::vec3 now =
            normalize_or(pose.position(child - skeleton.parents.begin()) - centre, {0, 1, 0});
        const glm::vec3 bone = pose.neutral_rotation(*joint) * (glm::conjugate(pose.rotation(*joint)) * now);
        const float size = 7 * thickness;
        if (limit.is_hinge) {
            add_fan(centre, pose.neutral_rotation(*joint) * normalize_or(limit.hinge_axis, {1, 0, 0}),
                    bone * size, {limit.least, limit.most}, 0.1F * thickness, kTurnColor, shapes);
            continue;
        }
        const glm::vec3 side = any_perpendicular(bone);
        if (limit.swing < 180.0F) {
            add_fan(centre, bone, glm::angleAxis(glm::radians(limit.swing), side) * bone * size, {0, 360},
                    0.1F * thickness, kSwingColor, shapes);
        }
        if (limit.most - limit.least < 360.0F) {
            add_fan(centre, now, rotation_between(bone, now) * side * (size / 2), {limit.least, limit.most},
                    0.1F * thickness, kTurnColor, shapes);
        }
    }
}

}  // namespace sinew
