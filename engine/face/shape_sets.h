#pragma once

#include <optional>

#include "engine/asset/character.h"
#include "engine/face/visemes.h"

namespace sinew {

enum class ShapeSet : std::uint8_t { Visemes, Arkit, Facs, Other };

/// One slider: a name, and its property on every mesh that carries it.
struct FaceShape {
    std::string name;   ///< Without Maya's deformer.
    std::string label;  ///< As its set spells it, such as "jawOpen" for "AK_25_JawOpen"; or else the name.
    ShapeSet set = ShapeSet::Other;
    std::vector<std::uint32_t> properties;
};

/// The character's shapes in the file's order, each recognised under whatever prefix it has.
std::vector<FaceShape> find_face_shapes(const Character& character);

/// Returns the first shape with this label in the set, or null.
const FaceShape* find_shape(const std::vector<FaceShape>& shapes, ShapeSet set, std::string_view label);

/// Finds a shape by its name, with or without the deformer, or else by its label in a set. Returns null if
/// there is none.
const FaceShape* find_shape(const std::vector<FaceShape>& shapes, std::string_view name);

}  // namespace sinew
