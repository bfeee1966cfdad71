#pragma once

#include "engine/face/face_pose.h"

namespace sinew {

/// The shapes that shut both eyes: ARKit's, or else those that are named for it. It may be empty.
FacePose find_blink(const std::vector<FaceShape>& shapes);

/// How far the eyes are shut, from 0 to 1. Each stretch of `interval` seconds has one blink, at a moment that
/// seems random but depends on the time alone.
float blink_at(double time, double interval);

}  // namespace sinew
