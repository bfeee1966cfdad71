#pragma once

#include "engine/check/place.h"
#include "engine/scene/evaluate.h"

namespace sinew {

/// Where its vertices are in a frame: up to 3,000 of them, spread evenly.
std::vector<glm::vec3> points_of(const Place& place, const Scene& scene, const Frame& frame);

/// Its vertices by the numbers that the artist's tool has for them, each once and in order.
std::vector<std::uint32_t> authored_vertices(const Place& place, const Character& character);

/// "6 vertices", by those numbers.
std::string count_vertices(const Place& place, const Character& character);

/// "3-7, 12": the first `most` runs of those, and how many more vertices there are.
std::string list_vertices(const Place& place, const Character& character, std::size_t most);

/// What a camera should frame to show it, with enough around it to tell where it is.
Bounds bounds_of(const Place& place, const Scene& scene, const Frame& frame);

}  // namespace sinew
