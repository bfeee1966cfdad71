#pragma once

#include "engine/render/shapes.h"
#include "engine/scene/evaluate.h"

namespace sinew {

/// The springs, the colliders and the bodies of a ragdoll, as the frame has simulated them. The body of the
/// selected joint has its limit drawn too. `thickness` is that of the thickest bone.
void add_physics(const Frame& frame, std::optional<std::uint32_t> selected, float thickness,
                 ShapeBatch& shapes);

}  // namespace sinew
