#include "engine/asset/group_warnings.h"

#include <map>

#include <fmt/core.h>

#include "engine/core/text.h"

namespace sinew {

std::string also_in_meshes(std::span<const std::string> names) {
    constexpr std::size_t kMostNames = 12;
    return names.empty() ? ""
                         : fmt::format(" It is also found in {}: {}.",
                                       counted(names.size(), "more mesh", "more meshes"),
                                       list_names(names, kMostNames));
}

std::vector<Warning> group_by_mesh(std::span<const Warning> warnings) {
    struct Group {
        std::size_t place;
        std::vector<std::string> others;
    };
    std::vector<Warning> grouped;
    std::map<std::string_view, Group> groups;
    for (const Warning& warning : warnings) {
        if (warning.mesh.empty() || groups.emplace(warning.rule, Group{grouped.size()}).second) {
            grouped.push_back({warning.rule, warning.message, warning.mesh});
        } else {
            groups.at(warning.rule).others.push_back(warning.mesh);
        }
    }
    for (const auto& entry : groups) {
        grouped[entry.second.place].message += also_in_meshes(entry.second.others);
    }
    return grouped;
}

}  // namespace sinew
