#pragma once

#include "engine/curves/series.h"
#include "engine/scene/scene.h"

namespace sinew {

/// Those of each of `Body::feet`.
using FootContacts = std::array<std::vector<Contact>, 2>;

/// Where two feet rest on the ground or on a step. `find_contacts` judges a foot by its own stride, which
/// suits a cycle. This goes by the body's size, and so suits a take that stands, walks and jumps.
FootContacts find_resting_feet(const std::array<std::vector<glm::vec3>, 2>& paths, const SampleGrid& grid,
                               float body_size);

/// The contacts of the scene's clip or graph, without IK. A short cycle of steps has those that keep it in
/// step. Throws `Failure`, as `for_each_sample` does.
FootContacts find_foot_contacts(Scene scene, const SampleGrid& grid, const KeepGoing& keep_going = {});

}  // namespace sinew
