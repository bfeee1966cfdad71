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

/// The largest pop of each joint that has one, the largest first. A turn counts as what it does to a point a
/// tenth of the character's size away. `grid` has a sample on each frame. Throws `Failure` when it is
/// cancelled.
std::vector<Pop> find_pops(Scene scene, const SampleGrid& grid, const KeepGoing& keep_going = {});

}  // namespace sinew
