#pragma once

#include <array>

#include "engine/animation/body.h"
#include "engine/animation/clip_sampler.h"
#include "engine/animation/gait.h"
#include "engine/math/placement.h"

namespace sinew {

/// What playing a clip through once shows of how the character gets about.
struct ClipStudy {
    /// A joint that moves while all above it stand still. Moving these moves the character.
    struct Mover {
        std::uint32_t joint;
        glm::mat4 model_from_parent;
        glm::mat4 parent_from_model;
    };

    std::vector<Mover> movers;
    /// The joint that carries the character: the topmost of the trunk that travels, or else that moves at
    /// all. If the trunk is still and its parts travel, it is the middle one of those.
    std::optional<std::uint32_t> carrier;
    bool travels = false;
    /// The carrier at evenly spaced times, both ends included: its position, and its turn since the start.
    std::vector<Placement> path;
    std::array<std::vector<Contact>, 2> contacts;  ///< Of `Body::feet`.
    Gait gait;
};

ClipStudy study_clip(const Character& character, const Body& body, const Clip& clip,
                     const ClipSampler& sampler);

}  // namespace sinew
