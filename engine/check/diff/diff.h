#pragma once

#include <functional>

#include "engine/check/place.h"
#include "engine/scene/actor.h"

namespace sinew {

enum class ChangeKind : std::uint8_t { Added, Removed, Renamed, Changed };
inline constexpr std::array<std::string_view, 4> kChangeWords = {"added", "removed", "renamed", "changed"};

struct Change {
    ChangeKind kind = ChangeKind::Changed;
    std::string subject;  ///< "joint", "mesh", "weights", "shape", "clip" or "texture".
    std::string name;     ///< The new one, if it has one.
    std::string message;
    float movement = 0.0F;  ///< The largest displacement, in metres.
    Place place;            ///< On the new character.
};

/// Everything is compared in world space and by what it does to the skin, so units, axes, the order of
/// vertices and the file's format make no change. `goes_on` is asked often, and false ends it early.
std::vector<Change> diff(const std::shared_ptr<const Actor>& old_actor,
                         const std::shared_ptr<const Actor>& new_actor,
                         const std::function<bool()>& goes_on = {});

}  // namespace sinew
