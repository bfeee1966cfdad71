#pragma once

#include "engine/animation/root_motion.h"
#include "engine/retarget/body_rig.h"

namespace sinew {

/// The character with the travel and the turn of each clip on a root joint that lies on the ground, where
/// engines look for root motion. If the rig has no such joint it gets one, "root", and the joints after that
/// have an index that is one higher. Every other bone stays where it was in the world. If a clip is too long
/// for this, the character stays as it is, with a warning.
Character with_travel_on_root(const ClipLibrary& library, const BodyRig& rig,
                              const RootMotionOptions& options);

/// For each joint of `after`, its index in `before`, which is the same skeleton but for a root that either
/// may have been given. That has `kNoJoint`.
std::vector<std::int32_t> joints_before_root(const Skeleton& before, const Skeleton& after);

}  // namespace sinew
