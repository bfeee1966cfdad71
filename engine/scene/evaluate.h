#pragma once

#include "engine/animation/model_pose.h"
#include "engine/scene/scene.h"
#include "engine/skinning/reference.h"

namespace sinew {

/// A scene at one time. The caller owns it and passes it again, so that no frame after the first allocates.
struct Frame {
    Pose local_pose;
    ModelPose model_pose;
    std::vector<MeshPose> meshes;

    [[nodiscard]] glm::vec3 joint_position(std::size_t joint) const {
        return position_of(model_pose.model_from_joint[joint]);
    }
};

/// From clip to palettes. It needs no GL context and keeps no state, so times may come in any order.
void evaluate(const Scene& scene, double time, Frame& frame);

/// The box around the skinned vertices of the visible meshes, or around the joints when there are none.
Bounds skinned_bounds(const Scene& scene, const Frame& frame);

/// Nearly that box, at a cost that does not grow with the number of vertices.
Bounds estimate_bounds(const Scene& scene, const Frame& frame);

}  // namespace sinew
