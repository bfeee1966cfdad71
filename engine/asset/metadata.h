#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sinew {

/// The `extras` of one object of a glTF file: data of the artist's tools, which only an export uses.
struct Extras {
    enum class Owner : std::uint8_t {
        Document,
        Asset,
        Scene,
        Joint,
        Mesh,
        Section,
        Skin,
        Material,
        Clip,
        Other,           ///< An export can only report it, so `json` says whose it is instead.
        UnusedMaterial,  ///< A material that an export can only report, by its name.
    };

    Owner owner = Owner::Document;
    /// The index of the joint, material, clip or mesh. A section or skin has its mesh's.
    std::uint32_t index = 0;
    std::uint32_t section = 0;  ///< Within that mesh.
    std::string json;
};

struct Metadata {
    std::string copyright;
    std::vector<Extras> extras;
};

}  // namespace sinew
