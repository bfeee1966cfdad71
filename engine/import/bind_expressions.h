#pragma once

#include "engine/asset/character.h"

namespace sinew {

/// Returns the target's expression that a property of a VRM animation drives, or null.
const ExpressionPreset* expression_driven_by(const Property& property, const Character& target);

/// Turns the source's tracks of expressions into tracks of the target's shapes. Where expressions share a
/// shape, their weights add up.
std::vector<Track<float>> bind_expressions(const std::vector<Track<float>>& tracks, const Character& source,
                                           const Character& target);

}  // namespace sinew
