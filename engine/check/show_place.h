#pragma once

#include "engine/check/place.h"
#include "engine/scene/evaluate.h"

namespace sinew {

/// The positions of the place's vertices in a frame: up to 3,000 of them, spread evenly.
std::vector<glm::vec3> points_of(const Place& place, const Scene& scene, const Frame& frame);

/// The place's vertices as the artist's tool numbers them, sorted and unique.
std::vector<std::uint32_t> authored_vertices(const Place& place, const Character& character);

/// Counts the `authored_vertices`, as in "6 vertices".
std::string count_vertices(const Place& place, const Character& character);

/// Lists the first `most` ranges of `authored_vertices`, as in "3-7, 12", and counts the rest.
std::string list_vertices(const Place& place, const Character& character, std::size_t most);

/// What a camera should frame to show it, with enough around it to tell where it is.
Bounds bounds_of(const Place& place, const Scene& scene, const Frame& frame);

}  // namespace sinew
