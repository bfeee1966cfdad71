#pragma once

#include "engine/export/bake.h"
#include "engine/export/fbx/file_rig.h"

namespace sinew::fbx_export {

/// A key, with the way from it to the next.
struct CurveKey {
    enum class Segment : std::uint8_t { Constant, Linear, Cubic };

    float value = 0.0F;
    Segment segment = Segment::Linear;
    float out_slope = 0.0F;  ///< Per second.
    float next_in_slope = 0.0F;
};

struct BakedCurves {
    std::vector<double> times;
    std::vector<std::vector<CurveKey>> keys;  ///< For each time, one for each channel.
    float shear = 0.0F;                       ///< How far the keys themselves are from the scene, in metres.
};

/// Bakes a key on every frame, with Euler angles that never jump by a turn. Engines take a frame rate from
/// the keys, so the motion between two frames is followed with tangents, and gets keys of its own only where
/// those are off by more than 0.5 % of `size`. `report` is given the fraction that is done.
BakedCurves bake_curves(const Take& take, float size, FileRig& rig, const std::function<void(float)>& report);

}  // namespace sinew::fbx_export
