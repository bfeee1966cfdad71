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
        UnusedMaterial,  ///< Likewise the whole material, by its name.
    };

    Owner owner = Owner::Document;
    std::uint32_t index = 0;    ///< Of the joint, material or clip; of the mesh for a section or a skin too.
    std::uint32_t section = 0;  ///< Within that mesh.
    std::string json;
};

struct Metadata {
    std::string copyright;
    std::vector<Extras> extras;
};

}  // namespace sinew
