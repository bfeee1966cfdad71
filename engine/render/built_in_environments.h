#pragma once

#include "engine/scene/look.h"

namespace sinew {

/// As it stands for a camera that looks from +Z.
struct LightRig {
    Panorama panorama;
    glm::vec3 key_color;  ///< The part of the key light that casts a shadow, and so is not in the panorama.
};

/// Toward the key light, which stands to the camera's left and `degrees` high.
glm::vec3 key_direction(float degrees);

LightRig make_light_rig(BuiltInEnvironment environment, float key_degrees);

}  // namespace sinew
