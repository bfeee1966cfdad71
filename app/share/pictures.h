#pragma once

#include <glm/vec2.hpp>

#include "engine/asset/image.h"

namespace sinew {

/// What one picture on black and the same on white show of the transparency of what is in front. It is right
/// for every kind of material, and for smoothed edges.
Picture cut_out(Picture on_black, const Picture& on_white);

/// `cell` must fit.
void paste(const Picture& cell, glm::ivec2 corner, Picture& sheet);

/// In the bottom left corner, as far as there is room.
void stamp_number(long number, Picture& picture);

}  // namespace sinew
