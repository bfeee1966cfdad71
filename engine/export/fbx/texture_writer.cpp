#include "engine/export/fbx/texture_writer.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/export/fbx/parts.h"

namespace sinew::fbx_export {
namespace {

/// The endings of an image, the usual one first. There are none if engines do not read its format.
std::vector<std::string_view> extensions_of(const Image& image) {
    const std::map<std::string_view, std::vector<std::string_view>> of_format = {
        {"PNG", {".png"}}, {"JPEG", {".jpg", ".jpeg"}}, {"TGA", {".tga"}},
        {"BMP", {".bmp"}}, {"PSD", {".psd"}},           {"TIFF", {".tif", ".tiff"}},
        {"DDS", {".dds"}}, {"EXR", {".exr"}},           {"Radiance", {".hdr"}}};
    const auto found = of_format.find(format_of(image));
    return found != of_format.end() ? found->second : std::vector<std::string_view>();
}

/// Splits off an extension of up to four letters.
std::pair<std::string, std::string> split_name(const std::string& name) {
    const std::size_t dot = name.rfind('.');
    const bool has_extension = dot != std::string::npos && dot > 0 && name.size() - dot <= 5 &&
                               std::isalpha(static_cast<unsigned char>(name[dot + 1])) != 0;
    return has_extension ? std::pair(name.substr(0, dot), name.substr(dot)) : std::pair(name, std::string());
}

bool was_not_found(const Character& character, const std::string& name) {
    return std::ranges::any_of(character.warnings, [&](const Warning& warning) {
        return warning.rule == "missing-texture" &&
               warning.message.find("'" + name + "'") != std::string::npos;
    });
}

void write_placement(const TextureMap& map, PropertyList& properties) {
    const glm::mat3x2& uv = map.uv_transform;
    const double turn = std::atan2(uv[0].y, uv[0].x);
    properties.text("UVSet", uv_set_name(map.uv_set));
    properties.choice("WrapModeU", map.wrap_u == Wrap::Clamp ? 1 : 0);
    properties.choice("WrapModeV", map.wrap_v == Wrap::Clamp ? 1 : 0);
    properties.animatable("Translation", "Vector", {uv[2].x, uv[2].y, 0.0});
    properties.animatable("Rotation", "Vector", {0.0, 0.0, glm::degrees(turn)});
    properties.animatable("Scaling", "Vector",
                          {glm::length(uv[0]), uv[1].y * std::cos(turn) - uv[1].x * std::sin(turn), 1.0});
    properties.flag("UseMaterial", true);
}

}  // namespace

TextureWriter::Video TextureWriter::add_video(const std::string& name, std::string_view bytes) {
    const bool goes_to_folder = !folder_.empty() && !bytes.empty();
    const std::string path = goes_to_folder ? folder_ + "/" + name : name;
    fbx::BinaryWriter& out = document_.out;
    const Id id = document_.open_object({"Video", "Video", "Clip"}, name);
    out.leaf("Type", "Clip");
    out.open("Properties70");
    out.leaf("P", "Path", "KString", "XRefUrl", "", path);
    out.close();
    out.leaf("UseMipMap", 0);
    out.leaf("Filename", path);
    out.leaf("RelativeFilename", path);
    if (goes_to_folder) {
        files.emplace(name, bytes);
    } else if (!bytes.empty()) {
        out.leaf("Content", fbx::BinaryWriter::Blob{bytes});
    }
    out.close();
    return {id, name, path};
}

std::optional<TextureWriter::Video> TextureWriter::add_png(const std::string& stem,
                                                           const std::function<Picture()>& make) {
    const Result<Picture> picture = catching(stem, make);
    if (!picture) {
        document_.report("A texture is left out: " + picture.error().message());
        return std::nullopt;
    }
    return add_video(names_.take(stem, ".png"), encode_png(*picture));
}

std::optional<Id> TextureWriter::add_texture(const std::optional<Video>& video, const TextureMap& map) {
    if (!video) {
        return std::nullopt;
    }
    fbx::BinaryWriter& out = document_.out;
    const Id id = document_.open_object({"Texture", "Texture", ""}, video->name);
    out.leaf("Type", "TextureVideoClip");
    out.leaf("Version", 202);
    out.leaf("TextureName", tagged_name(video->name, "Texture"));
    {
        PropertyList properties(out);
        write_placement(map, properties);
    }
    out.leaf("Media", tagged_name(video->name, "Video"));
    out.leaf("FileName", video->path);
    out.leaf("RelativeFilename", video->path);
    out.close();
    document_.connect(video->id, id);

    const glm::mat3x2& uv = map.uv_transform;
    for (const auto& [is_lost, what] :
         {std::pair(std::abs(glm::dot(uv[0], uv[1])) > 1e-4F * glm::length(uv[0]) * glm::length(uv[1]),
                    "shear"),
          {map.wrap_u == Wrap::Mirror || map.wrap_v == Wrap::Mirror, "mirrored repeat"},
          {map.magnify == Filter::Nearest, "nearest-texel filter"}}) {
        if (is_lost) {
            document_.report(
                fmt::format("Texture '{}' loses its {}, which FBX cannot hold.", video->name, what));
        }
    }
    return id;
}

std::optional<Id> TextureWriter::plain(const Character& character, const TextureMap& map) {
    if (map.image == kNoImage) {
        if (map.name.empty() || !was_not_found(character, map.name)) {
            return std::nullopt;
        }
        if (!missing_.contains(map.name)) {
            missing_.emplace(map.name, add_video(to_utf8(map.name), {}));
            document_.report("Textures that were not found are only named in the file. Put them beside it.");
        }
        return add_texture(missing_.at(map.name), map);
    }
    const Image& image = character.images[map.image];
    if (!of_image_.contains(&image)) {
        const auto [stem, own] = split_name(image.name);
        const std::vector<std::string_view> extensions = extensions_of(image);
        const bool is_named_so = std::ranges::count(extensions, fold_case(own)) > 0;
        of_image_[&image] =
            extensions.empty()
                ? add_png(stem, [&] { return decode_image(image).or_throw(); })
                : add_video(names_.take(stem, is_named_so ? own : extensions.front()), image.bytes);
    }
    return add_texture(of_image_[&image], map);
}

std::optional<Id> TextureWriter::repacked(const Character& character, const std::string& name,
                                          const gltf::ChannelSources& sources) {
    const TextureMap& map = *sources.front().map;
    return add_texture(add_png(name, [&] { return gltf::pack_channels(sources, map, character.images); }),
                       map);
}

}  // namespace sinew::fbx_export
