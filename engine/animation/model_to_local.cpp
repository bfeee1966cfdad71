#include "engine/animation/model_to_local.h"

namespace sinew {

Transform to_transform_like(const glm::mat4& matrix, const glm::vec3& usual_scale) {
    const glm::vec3 signs =
        glm::mix(glm::vec3(1.0F), glm::vec3(-1.0F), glm::lessThan(usual_scale, glm::vec3(0.0F)));
    Transform transform =
        to_transform({matrix[0] * signs.x, matrix[1] * signs.y, matrix[2] * signs.z, matrix[3]});
    transform.scale *= signs;
    return transform;
}

Transform local_below(const ScaleParts& parent, ScaleInheritance mode, const glm::mat4& model_from_joint,
                      const glm::vec3& usual_scale) {
    const glm::mat4 in_parent = glm::inverse(parent.matrix()) * model_from_joint;
    if (mode == ScaleInheritance::Full) {
        return to_transform_like(in_parent, usual_scale);
    }
    const glm::vec3 inherited = mode == ScaleInheritance::PerAxis ? parent.scale : parent.inherited;
    const Transform own =
        to_transform_like(glm::inverse(parent.unscaled) * model_from_joint, usual_scale * inherited);
    return {position_of(in_parent), own.rotation, own.scale / inherited};
}

}  // namespace sinew
