#include "engine/import/textures.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/import/file_lookups.h"
#include "engine/import/texture_search.h"
#include "engine/import/udim.h"
#include "engine/platform/paths.h"

namespace sinew {
namespace {

std::optional<FoundTexture> find_first_tile(std::span<const std::string> paths, TextureSearch& search) {
    std::optional<FoundTexture> found;
    for (int tile = kFirstUdimTile; tile <= kLastUdimTile && !found; ++tile) {
        std::vector<std::string> numbered;
        std::ranges::transform(paths, std::back_inserter(numbered),
                               [&](const std::string& path) { return with_udim_tile(path, tile); });
        found = search.find(numbered);
    }
    return found;
}

/// Exporters write a folder, or ".", for an image that was never saved.
bool names_a_file(const std::string& path) {
    return path.find_first_not_of(". ", path.find_last_of("/\\") + 1) != std::string::npos;
}

}  // namespace

std::string file_name_of(const TextureSource& source) {
    const auto path = std::ranges::find_if(source.paths, names_a_file);
    if (path == source.paths.end()) {
        return source.embedded.empty() ? "" : "embedded image";
    }
    return path->substr(path->find_last_of("/\\") + 1);
}

glm::mat3x2 uv_transform_of(const glm::vec2& offset, float radians, const glm::vec2& scale) {
    const glm::vec2 u_axis(std::cos(radians), std::sin(radians));
    return {u_axis * scale.x, glm::vec2(-u_axis.y, u_axis.x) * scale.y, offset};
}

bool set_map(MapRole role, TextureMap map, Material& material) {
    material.map(role) = std::move(map);
    if (material.has_map(role)) {
        return true;
    }
    const Material neutral;
    if (role == MapRole::BaseColor) {
        material.base_color = glm::vec4(glm::vec3(neutral.base_color), material.base_color.a);
    } else if (role == MapRole::Roughness) {
        material.roughness = neutral.roughness;
    } else if (role == MapRole::Metallic) {
        material.metallic = neutral.metallic;
    } else if (role == MapRole::Emissive) {
        material.emissive = neutral.emissive;
    } else if (role == MapRole::Specular || role == MapRole::SpecularWeight) {
        material.specular_color = neutral.specular_color;
        material.ior = material.ior == 0.0F ? neutral.ior : material.ior;
    } else if (role == MapRole::Transmission) {
        material.transmission = neutral.transmission;
    }
    return false;
}

TextureLoader::TextureLoader(Path model, Character& character)
    : TextureLoader(SourceFile{.path = std::move(model)}, character) {
    file_.on_lookup = [path = file_.path, &character](const FileLookup& lookup) {
        record_lookups({&lookup, 1}, path, {}, character);
    };
}

TextureLoader::TextureLoader(const SourceFile& file, Character& character)
    : file_(file),
      character_(character),
      search_(std::make_shared<TextureSearch>(file.path, file.texture_folders, file.listings)) {}

void TextureLoader::warn_of_guess(const std::string& name, const FoundTexture& found) {
    const auto near_model = [&](const Path& path) {
        return portable_text(relative_path(path, folder_of_model(file_.path)));
    };
    if (!found.rivals.empty()) {
        std::vector<std::string> rivals;
        std::ranges::transform(found.rivals, std::back_inserter(rivals), near_model);
        character_.warn(
            "ambiguous-texture",
            fmt::format("Texture '{}' is in several folders that are equally near, a tie: '{}' is "
                        "shown, and not {}. Choose the folder with --textures, or remove the others.",
                        name, near_model(found.path), list_names(rivals)));
    } else if (found.is_elsewhere()) {
        const std::string message = fmt::format(
            "Textures that are not where the file says were taken from '{}'. If those are another "
            "model's, name the right folder with --textures.",
            near_model(found.path.parent_path()));
        if (std::ranges::count(character_.warnings, message, &Warning::message) == 0) {
            character_.warn("texture-elsewhere", message);
        }
    }
}

/// Adds to `paths` the other names that it tries.
std::optional<FoundTexture> TextureLoader::find_file(const std::string& name,
                                                     std::vector<std::string>& paths) {
    if (has_udim_token(name)) {
        std::optional<FoundTexture> found = find_first_tile(paths, *search_);
        paths.push_back(with_udim_tile(name, kFirstUdimTile));
        return found;
    }
    if (std::optional<FoundTexture> found = search_->find(paths)) {
        return found;
    }
    // Textures are often converted after the export, so the same name in a common format comes last.
    for (const char* extension : {".png", ".tga", ".jpg"}) {
        paths.push_back(path_from_text(name).replace_extension(extension).string());
    }
    std::optional<FoundTexture> found = search_->find(std::span(paths).last(3));
    if (found && path_from_text(name).has_extension()) {
        found->origin = found->is_elsewhere() ? found->origin : ImageOrigin::OtherFormat;
        character_.warn("substitute-texture",
                        fmt::format("Texture '{}' was not found, and '{}' is shown in its place.", name,
                                    found->path.filename().string()));
    }
    return found;
}

std::optional<Image> TextureLoader::read_relinked(const std::string& name) {
    const auto relink = file_.relinks.find(name);
    if (relink == file_.relinks.end()) {
        return std::nullopt;
    }
    const Path& path = relink->second;
    Result<std::string> bytes = read_file(path, limits::kFileBytes);
    if (!bytes) {
        character_.warn("relink",
                        fmt::format("Texture '{}' is not relinked: {}", name, bytes.error().message()));
        return std::nullopt;
    }
    file_.report_lookup({FileUse::Texture, {name}, path});
    return Image{name, path.string(), std::move(*bytes), ImageOrigin::Relinked};
}

std::optional<Image> TextureLoader::find_image(TextureSource source) {
    const std::string name = file_name_of(source);
    if (std::optional<Image> relinked = read_relinked(name)) {
        return relinked;
    }
    if (!source.embedded.empty()) {
        return Image{.name = name, .bytes = std::move(source.embedded), .origin = ImageOrigin::Embedded};
    }
    const std::optional<FoundTexture> found = find_file(name, source.paths);
    Result<std::string> bytes = found ? read_file(found->path, limits::kFileBytes) : Error{};
    file_.report_lookup({FileUse::Texture, std::move(source.paths), bytes ? found->path : Path()});
    if (bytes) {
        warn_of_guess(name, *found);
        return Image{.name = has_udim_token(name) ? found->path.filename().string() : name,
                     .path = found->path.string(),
                     .bytes = std::move(*bytes),
                     .origin = found->origin};
    }
    character_.warn("missing-texture",
                    fmt::format("Texture '{}' was not found. Put it beside the file or in a folder near it, "
                                "name its folder with --textures, or embed it.",
                                name));
    return std::nullopt;
}

std::int32_t TextureLoader::add(Image image) {
    std::vector<Image>& images = character_.images;
    if (const auto same = std::ranges::find(images, image.path, &Image::path);
        same != images.end() && !image.path.empty()) {
        return static_cast<std::int32_t>(same - images.begin());
    }
    if (const auto header = inspect_image(image); !header) {
        character_.warn("unreadable-texture", "Texture " + header.error().message());
        return kNoImage;
    }
    std::erase(character_.companions, image.path);  // Its lookup may be recorded already.
    images.push_back(std::move(image));
    return static_cast<std::int32_t>(images.size() - 1);
}

std::int32_t TextureLoader::load(TextureSource source) {
    std::erase_if(source.paths, std::not_fn(names_a_file));
    if (source.paths.empty() && source.embedded.empty()) {
        return kNoImage;
    }
    const std::string key = (source.paths.empty() ? "" : source.paths.front()) + '\n' +
                            std::to_string(std::hash<std::string>()(source.embedded));
    const auto [entry, is_new] = loaded_.emplace(key, kNoImage);
    if (std::optional<Image> image = is_new ? find_image(std::move(source)) : std::nullopt) {
        entry->second = add(std::move(*image));
    }
    return entry->second;
}

TextureMap TextureLoader::load_map(TextureSource source) {
    TextureMap map = source.map;
    map.name = file_name_of(source);
    map.image = load(std::move(source));
    return map;
}

}  // namespace sinew
