#pragma once

#include "engine/export/bake.h"

namespace sinew {

/// Makes the cloth of each take into shapes, one for each frame, and gives `rest` and the takes a character
/// that has them. The joints need nothing of the kind: they are keyed as they are evaluated. What is left out
/// is added to `warnings`. `go_on` is called for each frame, and may throw.
void bake_physics(bool has_meshes, Scene& rest, std::span<Take> takes, const std::function<void()>& go_on,
                  std::vector<Warning>& warnings);

}  // namespace sinew
