#include "engine/import/unread.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "engine/core/text.h"

namespace sinew {

void Unread::add(const std::string& what, const std::string& where, std::string_view remedy) {
    auto entry = std::ranges::find(entries_, what, &Entry::what);
    if (entry == entries_.end()) {
        entry = entries_.insert(entry, {what, {}, std::string(remedy)});
    }
    if (!where.empty() && std::ranges::count(entry->places, where) == 0) {
        entry->places.push_back(where);
    }
}

void Unread::warn(Character& character) const {
    for (const auto& [what, places, remedy] : entries_) {
        character.warn("not-shown",
                       to_utf8(fmt::format("Not shown: {}{}{}. {}", what, places.empty() ? "" : ", in ",
                                           places.empty() ? "" : list_names(places), remedy)));
    }
}

}  // namespace sinew
