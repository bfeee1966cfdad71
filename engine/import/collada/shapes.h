#pragma once

#include <span>

#include "engine/asset/character.h"
#include "engine/import/collada/document.h"

// Assimp refuses Blender's shapes, turns on those that are off, and misplaces them on a mesh of several
// materials. So they are hidden from it, and read here.
namespace sinew::collada {

/// Returns the file with every reference to a <morph> replaced by its base geometry. Throws `Failure`.
std::string without_morphs(std::string_view text);

/// As above, for a file that is parsed already. The document is edited, and then restored.
std::string without_morphs(Document& document);

/// The <morph> on what a <node> instances, or a null element.
pugi::xml_node morph_of(const Document& document, pugi::xml_node node);

/// For each corner of each polygon of the morph's base, the number of its position. Assimp makes its vertices
/// in this order.
std::vector<std::uint32_t> corner_points(const Document& document, pugi::xml_node morph);

/// The <geometry> that a <node> shows, under any skin and morph, or a null element.
pugi::xml_node geometry_shown_by(const Document& document, pugi::xml_node node);

/// As `corner_points`, for the geometry that a node shows.
std::vector<std::uint32_t> node_corner_points(const Document& document, pugi::xml_node node);

/// Gives `mesh` the morph's shapes, and the character a property for each. `points` has the number of each
/// vertex's position.
void read_shapes(const Document& document, pugi::xml_node morph, std::span<const std::uint32_t> points,
                 Mesh& mesh, Character& character);

}  // namespace sinew::collada
