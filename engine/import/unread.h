#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/asset/character.h"

namespace sinew {

/// Collects the unsupported features of a file. Readers list what they know, and report all else here by
/// name.
class Unread {
public:
    /// `what` is such as "the attribute COLOR_1", `where` names its owner or is empty, and `remedy` is whole
    /// sentences.
    void add(const std::string& what, const std::string& where, std::string_view remedy);

    /// One "not-shown" warning for each thing, with the places that have it.
    void warn(Character& character) const;

private:
    struct Entry {
        std::string what;
        std::vector<std::string> places;
        std::string remedy;
    };

    std::vector<Entry> entries_;
};

/// The remedy for a texture that has no role here.
constexpr std::string_view kBakeIntoMaps = "If it should be seen, bake it into the material's other maps.";

}  // namespace sinew
