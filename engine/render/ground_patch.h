#pragma once

#include "engine/ik/ground.h"
#include "engine/render/shapes.h"
#include "engine/render/studio.h"

namespace sinew {

/// The uneven ground around a character.
class GroundPatch {
public:
    /// The triangles are made again only when the ground changes, or the character has moved by a cell.
    void update(const Ground& ground, const Bounds& subject);
    void draw(ProgramCache& programs, const Studio& studio, const glm::mat4& clip_from_world,
              bool with_grid) const;

private:
    ShapeBatch shapes_;
    std::optional<std::tuple<Ground, glm::vec2, float>> made_for_;
    glm::vec3 patch_{0.0F};
};

}  // namespace sinew
