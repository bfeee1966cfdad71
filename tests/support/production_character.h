#pragma once

#include "engine/asset/character.h"

namespace sinew::test {

struct ProductionSize {
    int vertices = 300'000;
    int joints = 800;
    int shapes = 300;
    int texture_side = 4096;
    int clips = 200;
};

/// A humanoid with a face of joints and shapes, see-through hair and twenty textures. A vertex has six
/// weights. Nine clips in ten move every joint and every shape, and the tenth is a pose.
Character make_production_character(const ProductionSize& size = {});

}  // namespace sinew::test
