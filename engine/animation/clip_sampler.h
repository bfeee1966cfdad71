#pragma once

#include "engine/animation/pose.h"

namespace sinew {

/// A clip made ready to play on its character. It is immutable, and any number of instances may share it.
/// The clip must outlive it.
class ClipSampler {
public:
    ClipSampler(const Character& character, const Clip& clip);

    /// Overwrites all of `pose`. Before its start and after its end the clip holds.
    void sample(double time, Pose& pose) const;

private:
    double duration_;
    Pose constants_;  ///< The rest pose under the constant tracks, which therefore cost nothing to sample.
    std::vector<const Track<glm::vec3>*> translations_;
    std::vector<const Track<glm::quat>*> rotations_;
    std::vector<const Track<glm::vec3>*> scales_;
    std::vector<const Track<float>*> properties_;
};

}  // namespace sinew
