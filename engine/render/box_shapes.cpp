#include "engine/render/box_shapes.h"

#include "engine/scene/picking.h"

namespace sinew {

void BoxShapes::add_to(ShapeBatch& shapes, const Scene& scene, const Frame& frame, float thickness,
                       bool may_lag) {
    may_lag =
        may_lag && actor_.lock() == scene.actor && triangle_count(scene.character()) > kTrianglesWorthLagging;
    actor_ = scene.actor;
    std::optional<Boxes> measured = measuring_.update(may_lag, [&] {
        const auto posed = std::make_shared<Frame>();
        posed->model_pose.model_from_joint = frame.model_pose.model_from_joint;
        posed->meshes = frame.meshes;
        return [posed, own = Scene{.actor = scene.actor, .skinning = scene.skinning}] {
            const SkinPicker picker(own, *posed);
            Boxes boxes;
            for (const JointBox& box : picker.boxes()) {
                const glm::vec3 origin = glm::conjugate(box.rotation) * posed->joint_position(box.joint);
                boxes.emplace_back(box.joint, Bounds{box.bounds.min - origin, box.bounds.max - origin});
            }
            return boxes;
        };
    });
    if (measured) {
        boxes_ = std::move(*measured);
    }
    for (const auto& [joint, bounds] : boxes_) {
        const Transform place = to_transform(frame.model_pose.model_from_joint[joint]);
        shapes.add_box(place.translation + place.rotation * bounds.centre(), glm::mat3_cast(place.rotation),
                       bounds.size(), 0.06F * thickness, {0.45F, 0.75F, 1.0F, 1.0F});
    }
}

}  // namespace sinew
