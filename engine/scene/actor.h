#pragma once

#include "engine/animation/clip_library.h"
#include "engine/ik/humanoid.h"
#include "engine/math/bounds.h"

namespace sinew {

/// A character with all that is worked out from it once. Immutable; scenes share it.
struct Actor {
    explicit Actor(Character loaded);
    Actor(const Actor&) = delete;  // The library points into the character.
    Actor& operator=(const Actor&) = delete;

    Character character;
    ClipLibrary clips;
    std::vector<glm::mat4> bind_pose;
    Humanoid humanoid;

    std::vector<std::vector<Bounds>> binding_bounds;  ///< For each mesh.
    std::vector<bool> moves_skin;                     ///< For each joint: whether any vertex follows it most.
};

}  // namespace sinew
