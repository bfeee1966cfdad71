#pragma once

#include "engine/retarget/retarget_clip.h"

namespace sinew {

/// The errors of a retargeted clip, each the worst over all frames.
struct RetargetQuality {
    float arm_degrees = 0.0F;  ///< The angle between an upper arm or forearm and the source's.
    float leg_degrees = 0.0F;  ///< The angle between a thigh or shin and the source's.
    /// Foot sliding in metres: how much further than the source's, scaled, an ankle or the ball of a foot
    /// gets from where it came down.
    float foot_slide = 0.0F;
    float penetration = 0.0F;  ///< In metres, how far either is below where it is on flat ground.
};

/// Plays both clips, and compares them.
RetargetQuality measure_retargeting(const RiggedBody& source, const Clip& source_clip,
                                    const RiggedBody& target, const Clip& target_clip);

}  // namespace sinew
