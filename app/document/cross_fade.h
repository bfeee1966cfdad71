#pragma once

#include "engine/scene/animator.h"

namespace sinew {

/// The cross-fade that follows when the user picks another clip. It holds the clips that are fading out.
class CrossFade {
public:
    /// Call it just before the scene leaves its clip at `time`. A running cross-fade goes on from its mix.
    void begin(const Scene& scene, double time);
    /// The outgoing clips play on as they fade.
    void advance(const Scene& scene, double seconds);
    void end() { clips_.clear(); }

    [[nodiscard]] const std::vector<FadingClip>& clips() const { return clips_; }

private:
    std::vector<FadingClip> clips_;
    std::vector<float> first_weights_;
    double elapsed_ = 0.0;
};

}  // namespace sinew
