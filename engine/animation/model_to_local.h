#pragma once

#include "engine/animation/model_pose.h"

namespace sinew {

/// As `to_transform`, with any mirroring on the axes on which `usual_scale` has it.
Transform to_transform_like(const glm::mat4& matrix, const glm::vec3& usual_scale);

/// The inverse of `place_below`: the local transform that comes nearest to `model_from_joint`.
Transform local_below(const ScaleParts& parent, ScaleInheritance mode, const glm::mat4& model_from_joint,
                      const glm::vec3& usual_scale);

}  // namespace sinew
