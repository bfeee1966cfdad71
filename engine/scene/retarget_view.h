#pragma once

#include "engine/scene/motion_guides.h"

namespace sinew {

/// What the Retarget panel adds to the picture: the clip on the rig that it was made for, and the reference
/// poses.
class RetargetView {
public:
    /// Changes an evaluated `frame`. The source becomes its last attachment, as tall as the character and at
    /// its side; this must outlive the frame's use.
    void add_to(const Scene& scene, double time, const GuideOptions& options, Frame& frame);

    [[nodiscard]] bool shows_source() const { return shows_source_; }

private:
    Scene source_;
    Frame source_frame_;
    bool shows_source_ = false;
};

}  // namespace sinew
