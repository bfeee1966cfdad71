#pragma once

#include "engine/check/place.h"
#include "engine/render/camera.h"
#include "engine/scene/evaluate.h"

// Showing the place of a finding or of a change.
namespace sinew {

/// Frames it, and turns the camera no further than it must to see it unobstructed.
void frame_place(Camera& camera, const Place& place, const Scene& scene, const Frame& frame, float aspect);

struct Marker {
    glm::vec3 position;
    bool is_hidden;  ///< The skin occludes it.
};

std::vector<Marker> markers_of(const Place& place, const Scene& scene, const Frame& frame,
                               const Camera& camera, float aspect);

}  // namespace sinew
