#pragma once

#include "engine/render/lagging.h"
#include "engine/render/shapes.h"
#include "engine/scene/evaluate.h"

namespace sinew {

/// The boxes that picking tests first.
class BoxShapes {
public:
    /// With `may_lag` they may have the sizes of an earlier frame, but still move with their joints.
    void add_to(ShapeBatch& shapes, const Scene& scene, const Frame& frame, float thickness, bool may_lag);

private:
    /// Each is about its joint's place, along its axes.
    using Boxes = std::vector<std::pair<std::uint32_t, Bounds>>;

    std::weak_ptr<const Actor> actor_;
    Boxes boxes_;
    Lagging<Boxes> measuring_;
};

}  // namespace sinew
