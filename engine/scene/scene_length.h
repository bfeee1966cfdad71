#pragma once

#include "engine/scene/scene.h"

namespace sinew {

struct SceneLength {
    double duration = 0.0;  ///< Seconds.
    double fps = 30.0;
};

/// A clip has its own length. A graph lasts until its longest clip has played once after the last recorded
/// change. Neither is shorter than `physics_duration`.
SceneLength length_of(Scene scene);

}  // namespace sinew
