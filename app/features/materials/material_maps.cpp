#include <fmt/core.h>

#include "app/features/materials/materials.h"

namespace sinew {
namespace {

std::string bytes_text(double bytes) {
    return bytes < 1e6 ? fmt::format("{:.0f} kB", std::ceil(bytes / 1e3))
                       : fmt::format("{:.1f} MB", bytes / 1e6);
}

}  // namespace

std::vector<MaterialMap> maps_of(const Material& material) {
    constexpr std::array<const char*, kMapRoleCount> kTitles = {
        "Base colour", "Normal",          "Roughness",       "Metal", "Emissive",    "Opacity",
        "Occlusion",   "Specular colour", "Specular weight", "Bump",  "Transmission"};
    std::vector<MaterialMap> maps;
    for (std::size_t i = 0; i < kMapRoleCount; ++i) {
        const auto role = static_cast<MapRole>(i);
        const bool is_number = !holds_color(role) && role != MapRole::Normal;
        maps.push_back({role == MapRole::Roughness && material.has_gloss_map ? "Gloss" : kTitles[i],
                        &material.maps[i],
                        is_number ? std::optional<int>(material.maps[i].channel) : std::nullopt,
                        role == MapRole::Normal});
    }
    for (std::size_t layer = 0; layer < material.color_layers.size(); ++layer) {
        maps.push_back({fmt::format("Colour layer {}", layer + 1), &material.color_layers[layer].map});
    }
    for (const KeptExtension& extension : material.kept_extensions) {
        for (const TextureMap& map : extension.maps) {
            maps.push_back({extension.name + ", not drawn", &map});
        }
    }
    std::erase_if(maps,
                  [](const MaterialMap& one) { return one.map->image == kNoImage && one.map->name.empty(); });
    return maps;
}

const std::string& texture_name(const Character& character, const TextureMap& map) {
    return map.name.empty() && map.image != kNoImage ? character.images[map.image].name : map.name;
}

std::vector<std::string> missing_textures(const Document& document) {
    std::vector<std::string> names;
    for (const MissingFile& file : document.missing_files()) {
        if (file.is_texture && !file.names.empty()) {
            const std::string name = file.names.front().substr(file.names.front().find_last_of("/\\") + 1);
            if (std::ranges::count(names, name) == 0) {
                names.push_back(name);
            }
        }
    }
    return names;
}

std::string describe_format(const Image& image) {
    const Result<ImageHeader> header = inspect_image(image);
    return !header ? header.error().message()
                   : fmt::format("{} × {} {}{}", header->width, header->height, format_of(image),
                                 header->has_alpha ? " with alpha" : "");
}

std::string describe_memory(const Image& image) {
    const Result<ImageHeader> header = inspect_image(image);
    // Four bytes a texel, and a third more for its mipmaps.
    const double on_gpu = header ? 4.0 * header->width * header->height * 4 / 3 : 0.0;
    return fmt::format("{} on the GPU, {} as a file", bytes_text(on_gpu),
                       bytes_text(static_cast<double>(image.bytes.size())));
}

std::string_view describe_origin(ImageOrigin origin) {
    constexpr std::array<std::string_view, 9> kSentences = {
        "Stored in the .sinew file",
        "Embedded in the model",
        "Found where the model says, or beside it",
        "Found by its name, in a folder of the model's",
        "Found by its name, in a folder that you added",
        "Found by its name in a neighbouring folder, so it may be another model's",
        "Not found. This has its name with another extension",
        "Relinked by you",
        "Merged from several layers or tiles"};
    return kSentences[static_cast<std::size_t>(origin)];
}

}  // namespace sinew
