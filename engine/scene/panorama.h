#pragma once

#include <memory>
#include <vector>

#include <glm/vec3.hpp>

#include "engine/platform/files.h"

namespace sinew {

/// An HDR environment map in linear RGB, equirectangular with the top row first. Its middle lies along +X, as
/// in Blender.
struct Panorama {
    int width = 0;
    int height = 0;
    std::vector<glm::vec3> pixels;

    /// The unit direction that a pixel's light comes from.
    [[nodiscard]] glm::vec3 direction_of(std::size_t pixel) const;

    /// The mean direction weighted by brightness: of length 1 for a lone sun, and 0 for even light.
    [[nodiscard]] glm::vec3 mean_direction() const;
};

/// Whether it is named as a Radiance or OpenEXR file.
bool is_panorama_file(const Path& path);

/// A large one is scaled down to at most 1,024 pixels a side.
Result<std::shared_ptr<const Panorama>> read_panorama(const Path& path);

}  // namespace sinew
