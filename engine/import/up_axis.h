#pragma once

#include "engine/asset/character.h"

namespace sinew {

/// Whether a skeleton of a format that states no axes stands along Z, judged from its rest pose and its first
/// clip. In doubt it does not.
bool stands_along_z(const Character& character);

}  // namespace sinew
