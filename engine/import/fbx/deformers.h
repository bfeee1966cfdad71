#pragma once

#include <span>

#include "engine/import/fbx/clips.h"

// Skins and blend shapes address a geometry's control points. `point_of_vertex` says which control point each
// vertex of the mesh was made from.
namespace sinew::fbx {

/// Gives `mesh` the skin of its geometry, or binds it rigidly to its model when there is none.
void read_skin(const Object& geometry, const Hierarchy& hierarchy,
               std::span<const std::uint32_t> point_of_vertex, std::span<const glm::mat4> model_from_joint,
               Mesh& mesh, Character& character);

/// Gives `mesh` its morphs. Adds a property to the character for each, and its source to `sources`.
void read_morphs(const Object& geometry, std::span<const std::uint32_t> point_of_vertex, Mesh& mesh,
                 Character& character, std::vector<PropertySource>& sources);

}  // namespace sinew::fbx
