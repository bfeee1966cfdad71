#pragma once

#include <functional>

#include "engine/check/place.h"
#include "engine/check/policy.h"
#include "engine/scene/actor.h"

namespace sinew {

/// Something that will go wrong in a game engine.
struct Finding {
    std::string rule;
    Severity severity = Severity::Warning;
    std::string message;  ///< What, where and how much; then how to mend it.
    Place place;
    std::size_t file = 0;  ///< 0 is the character's own, and the assembly's files of clips follow.
    float harm = 0.0F;     ///< In metres, where it is measured. Only findings of one rule compare by it.
    std::vector<Place> other_places;  ///< Its places in the other meshes that have the same fault.
};

/// Runs every rule of docs/check.md. The worst findings come first. `goes_on` is asked often, and false ends
/// it early.
std::vector<Finding> check(const std::shared_ptr<const Actor>& actor, const Policy& policy,
                           const std::function<bool()>& goes_on = {});

}  // namespace sinew
