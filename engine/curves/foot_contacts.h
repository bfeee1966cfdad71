#pragma once

#include "engine/animation/resting_feet.h"
#include "engine/curves/series.h"
#include "engine/scene/scene.h"

namespace sinew {

/// The contacts of the scene's clip or graph, without IK. A short cycle of steps has those that keep it in
/// step. Throws `Failure`, as `for_each_sample` does.
FootContacts find_foot_contacts(Scene scene, const SampleGrid& grid, const KeepGoing& keep_going = {});

}  // namespace sinew
