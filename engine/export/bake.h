#pragma once

#include "engine/export/node_tree.h"

namespace sinew {

/// One animation to be written.
struct Take {
    std::string name;
    Scene scene;
    double duration = 0.0;
    double fps = 30.0;

    [[nodiscard]] std::size_t intervals() const;
    [[nodiscard]] float time_of(std::size_t frame) const;
};

struct BakedTake {
    std::vector<float> times;  ///< Increasing, from 0.
    std::vector<TreePose> poses;
    float shear = 0.0F;  ///< How far the keyframes themselves are from the scene, in metres.
};

/// Bakes a keyframe at every frame, and between frames wherever linear interpolation would be off by more
/// than `tolerance` metres. A discontinuity becomes two keyframes, a few microseconds apart.
BakedTake bake_take(const Take& take, float tolerance, NodeTree& tree);

}  // namespace sinew
