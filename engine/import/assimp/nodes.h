#pragma once

#include <span>

#include "engine/asset/character.h"

namespace sinew {

/// A joint's rest transform from a node's matrix. Warns if the matrix has shear, which a joint cannot hold.
Transform rest_from_matrix(const glm::mat4& matrix, const std::string& name, Character& character);

/// For formats that do not say where a mesh stood at bind time: where its topmost joint holds it at rest.
void place_bind_pose(std::span<const glm::mat4> model_from_joint, Skin& skin);

/// Marks the joints that a skin names as bones, and the joints below them that hold no mesh.
void mark_bones(std::span<const std::uint32_t> skin_joints, Character& character);

}  // namespace sinew
