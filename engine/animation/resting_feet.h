#pragma once

#include <array>

#include "engine/animation/gait.h"
#include "engine/animation/sample_grid.h"

namespace sinew {

/// Those of each of `Body::feet`.
using FootContacts = std::array<std::vector<Contact>, 2>;

/// Where two feet rest on the ground or on a step. `find_contacts` judges a foot by its own stride, which
/// suits a cycle. This goes by the body's size, and so suits a take that stands, walks and jumps.
FootContacts find_resting_feet(const std::array<std::vector<glm::vec3>, 2>& paths, const SampleGrid& grid,
                               float body_size);

/// The velocity at each point of a path, over a fifteenth of a second, which evens out the jitter of a
/// capture.
std::vector<glm::vec3> velocities_of(std::span<const glm::vec3> path, const SampleGrid& grid);

}  // namespace sinew
