#pragma once

#include "engine/curves/motion_curves.h"

namespace sinew {

/// A frame on which a joint stands off the smooth curve through the two frames on either side.
struct Pop {
    std::uint32_t joint = 0;
    CurvePart part = CurvePart::Rotation;  ///< Or its translation.
    double time = 0.0;
    float size = 0.0F;  ///< Degrees or metres.
};

/// The largest pop of each joint that has one, the largest first. A turn counts as how far it moves the
/// furthest joint below. A first frame that stands apart, such as a T-pose, is one more pop, of the joint
/// that shows it most. `grid` has a sample on each frame. Throws `Failure` when it is cancelled.
std::vector<Pop> find_pops(Scene scene, const SampleGrid& grid, const KeepGoing& keep_going = {});

}  // namespace sinew
