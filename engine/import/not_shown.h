#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "engine/asset/character.h"
#include "engine/core/text.h"

namespace sinew {

/// One warning for all that a file holds and Sinew does not show. Each entry is a noun and its count.
inline void warn_not_shown(const std::vector<std::pair<std::string_view, std::size_t>>& things,
                           Character& character) {
    std::string list;
    for (const auto& [noun, count] : things) {
        if (count > 0) {
            list += (list.empty() ? "" : ", ") + counted(count, noun);
        }
    }
    if (!list.empty()) {
        character.warn("not-shown",
                       "Not shown: " + list + ". Bake into joints and meshes whatever should be seen.");
    }
}

}  // namespace sinew
