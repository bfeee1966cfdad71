#pragma once

#include <array>

#include "engine/animation/body.h"
#include "engine/animation/clip_sampler.h"
#include "engine/animation/gait.h"
#include "engine/math/placement.h"

namespace sinew {

/// The locomotion analysis of a clip: its root joint, root trajectory and foot contacts.
struct ClipStudy {
    /// An animated joint with no animated ancestor. Moving all of these moves the character.
    struct Mover {
        std::uint32_t joint;
        glm::mat4 model_from_parent;
        glm::mat4 parent_from_model;
    };

    std::vector<Mover> movers;
    /// The root motion joint: the topmost of the trunk that travels, or else that moves at all. If the trunk
    /// is still and its parts travel, it is the middle one of those.
    std::optional<std::uint32_t> carrier;
    bool travels = false;
    /// The root trajectory: the carrier's position and its turn since the start, at evenly spaced times with
    /// both ends included.
    std::vector<Placement> path;
    std::array<std::vector<Contact>, 2> contacts;  ///< The foot contacts of each of `Body::feet`.
    Gait gait;
};

ClipStudy study_clip(const Character& character, const Body& body, const Clip& clip,
                     const ClipSampler& sampler);

}  // namespace sinew
