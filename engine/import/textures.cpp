#include "engine/import/textures.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/import/companion_files.h"

namespace sinew {
namespace {

std::string file_name_in(std::string_view written) {
    return std::string(written.substr(written.find_last_of("/\\") + 1));
}

}  // namespace

glm::mat3x2 uv_transform_of(const glm::vec2& offset, float radians, const glm::vec2& scale) {
    const glm::vec2 u_axis(std::cos(radians), std::sin(radians));
    return {u_axis * scale.x, glm::vec2(-u_axis.y, u_axis.x) * scale.y, offset};
}

std::optional<Image> TextureLoader::find_image(TextureSource source) {
    const std::string name = source.paths.empty() ? "embedded image" : file_name_in(source.paths.front());
    if (!source.embedded.empty()) {
        return Image{.name = name, .bytes = std::move(source.embedded)};
    }
    // Textures are often converted after the export, so the same name in a common format comes last.
    const std::size_t written_count = source.paths.size();
    for (const char* extension : {".png", ".tga", ".jpg"}) {
        source.paths.push_back(Path(name).replace_extension(extension).string());
    }
    for (std::size_t i = 0; i < source.paths.size(); ++i) {
        const auto path = find_companion(model_, source.paths[i]);
        if (auto bytes = path ? read_file(*path, limits::kFileBytes) : Error{}) {
            if (i >= written_count && Path(name).has_extension()) {
                character_.warn("substitute-texture",
                                fmt::format("Texture '{}' was not found, and '{}' is shown "
                                            "in its place.",
                                            name, path->filename().string()));
            }
            return Image{.name = name, .path = path->string(), .bytes = std::move(*bytes)};
        }
    }
    character_.missing_files.push_back({model_.string(), std::move(source.paths)});
    character_.warn("missing-texture",
                    fmt::format("Texture '{}' was not found. Put it beside the file or in a "
                                "'textures' folder there, or embed it.",
                                name));
    return std::nullopt;
}

std::int32_t TextureLoader::load(TextureSource source) {
    std::erase(source.paths, "");
    if (source.paths.empty() && source.embedded.empty()) {
        return kNoImage;
    }
    const std::string key = (source.paths.empty() ? "" : source.paths.front()) + '\n' +
                            std::to_string(std::hash<std::string>()(source.embedded));
    const auto [entry, is_new] = loaded_.emplace(key, kNoImage);
    if (!is_new) {
        return entry->second;
    }
    if (std::optional<Image> image = find_image(std::move(source))) {
        if (const auto header = inspect_image(*image); !header) {
            character_.warn("unreadable-texture", "Texture " + header.error().message());
            if (!image->path.empty()) {
                character_.companions.push_back(image->path);
            }
        } else {
            entry->second = static_cast<std::int32_t>(character_.images.size());
            character_.images.push_back(std::move(*image));
        }
    }
    return entry->second;
}

}  // namespace sinew
