#include "engine/render/guide_shapes.h"

#include "engine/render/skeleton_shapes.h"

namespace sinew {
namespace {

const glm::vec3 kPast(0.30F, 0.62F, 1.0F);
const glm::vec3 kFuture(1.0F, 0.60F, 0.25F);
const glm::vec3 kRaw(0.45F, 1.0F, 0.60F);

}  // namespace

glm::vec4 onion_color(int offset) {
    return {offset < 0 ? kPast : (offset > 0 ? kFuture : kRaw),
            0.5F / static_cast<float>(1 + std::abs(offset))};
}

void add_joint_trail(const MotionGuides& guides, float thickness, ShapeBatch& shapes) {
    const std::vector<glm::vec3>& points = guides.joint_trail;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const glm::vec4 color(i < guides.joint_trail_now ? kPast : kFuture, 1.0F);
        shapes.add_ball(points[i], 0.4F * thickness, color);
        if (i + 1 < points.size()) {
            shapes.add_rod(points[i], points[i + 1], 0.14F * thickness, color);
        }
    }
}

void add_root_trail(const MotionGuides& guides, const Ground& ground, float thickness, ShapeBatch& shapes) {
    const auto on_ground = [&](const glm::vec3& point) {
        return point + glm::vec3(0, ground.height_at(point), 0);
    };
    const std::vector<Placement>& trail = guides.root_trail;
    for (std::size_t i = 0; i + 1 < trail.size(); ++i) {
        const float youth = static_cast<float>(i + 1) / static_cast<float>(trail.size() - 1);
        shapes.add_rod(on_ground(trail[i].position), on_ground(trail[i + 1].position),
                       0.45F * youth * thickness, glm::vec4(kFuture, 1.0F));
    }
}

void add_onion_bones(const Skeleton& skeleton, const MotionGuides& guides, float thickness,
                     ShapeBatch& shapes) {
    for (const MotionGuides::OnionSkin& skin : guides.onion_skins) {
        const glm::vec4 color = onion_color(skin.offset);
        for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
            const std::int32_t parent = skeleton.parents[joint];
            if (parent != kNoJoint && is_drawn_as_bone(skeleton, joint) &&
                is_drawn_as_bone(skeleton, parent)) {
                shapes.add_rod(position_of(skin.model_from_joint[parent]),
                               position_of(skin.model_from_joint[joint]), color.a * thickness,
                               glm::vec4(glm::vec3(color), 1.0F));
            }
        }
    }
}

}  // namespace sinew
