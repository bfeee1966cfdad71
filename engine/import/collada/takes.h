#pragma once

#include <cmath>
#include <string>

#include "engine/import/collada/document.h"

namespace sinew::collada {

/// Channels that play together.
struct Take {
    std::string name;
    std::vector<pugi::xml_node> channels;
    double start = -HUGE_VAL;  ///< The part of the file's timeline that it is cut from, in seconds.
    double stop = HUGE_VAL;
};

/// A take for each <animation_clip>. A file without any has one timeline, but Blender writes all its actions
/// there, one after another. So a channel whose target is driven already belongs to a further take.
std::vector<Take> find_takes(const Document& document);

}  // namespace sinew::collada
