#pragma once

#include "engine/scene/motion_guides.h"

namespace sinew {

/// Plays a scene on an earlier version of its character too, for a ghost.
class FormerView {
public:
    /// Fills or clears `guides.former`. This must outlive their use.
    void update(const std::shared_ptr<const Actor>& former, const Scene& scene, double time,
                const Frame& frame, MotionGuides& guides);

private:
    Scene made_from_;
    std::shared_ptr<const Actor> former_;
    Scene scene_;
    Frame frame_;
};

}  // namespace sinew
