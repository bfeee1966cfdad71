#pragma once

#include <optional>

#include "engine/asset/character.h"

namespace sinew {

/// How a file measures and orients things.
struct FileSpace {
    std::optional<double> unit;        ///< Metres. Unset when the format has no units.
    glm::mat3 engine_from_file{1.0F};  ///< A rotation, with a mirror when the file is left-handed.
};

inline const glm::mat3 kFromZUp{1, 0, 0, 0, 0, -1, 0, 1, 0};

/// The usual unit that brings the character nearest to a person's height.
double guess_unit(const Character& character);

/// Converts a character, in place, to metres, Y up and right-handed. Lengths are scaled throughout, so the
/// unit leaves no scale on any joint. Only roots are turned, so all other joints keep the axes that the
/// artist gave them.
void convert_space(double unit, const glm::mat3& engine_from_file, Character& character);

/// Moves a root joint's tracks into another space. `change.scale` must be uniform.
void transform_tracks(const Transform& change, std::uint32_t joint, Clip& clip);

/// `change` applied after `local`. `change.scale` must be uniform.
Transform transform_by(const Transform& change, const Transform& local);

}  // namespace sinew
