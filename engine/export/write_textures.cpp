#include "engine/export/write_textures.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <glm/glm.hpp>

#include "engine/asset/texture_sampling.h"
#include "engine/core/encoding.h"

namespace sinew::gltf {
namespace {

using tinygltf::Value;

bool is_png(std::string_view bytes) {
    return bytes.starts_with("\x89PNG");
}

tinygltf::Sampler sampler_of(const TextureMap& map) {
    constexpr std::array kWraps = {TINYGLTF_TEXTURE_WRAP_REPEAT, TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE,
                                   TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT};
    // By `MipFilter`, and then by `Filter`.
    constexpr std::array<std::array<int, 2>, 3> kFilters = {
        {{TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_LINEAR, TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR},
         {TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST, TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST},
         {TINYGLTF_TEXTURE_FILTER_LINEAR, TINYGLTF_TEXTURE_FILTER_NEAREST}}};
    tinygltf::Sampler sampler;
    sampler.wrapS = kWraps[static_cast<std::size_t>(map.wrap_u)];
    sampler.wrapT = kWraps[static_cast<std::size_t>(map.wrap_v)];
    sampler.magFilter = kFilters.back()[static_cast<std::size_t>(map.magnify)];
    sampler.minFilter = kFilters[static_cast<std::size_t>(map.mipmaps)][static_cast<std::size_t>(map.minify)];
    return sampler;
}

bool is_sheared(const glm::mat3x2& uv) {
    return std::abs(glm::dot(uv[0], uv[1])) > 1e-4F * glm::length(uv[0]) * glm::length(uv[1]);
}

/// The map that repeats least, so that the others may repeat within it.
const ChannelSource& widest_of(const ChannelSources& sources) {
    return *std::ranges::min_element(sources, {}, [](const ChannelSource& one) {
        return std::pair(
            one.map == nullptr,
            one.map != nullptr ? std::abs(glm::determinant(glm::mat2(one.map->uv_transform))) : 0.0F);
    });
}

/// The same transform for glTF's UVs, in which V runs down the image.
Value texture_transform(const glm::mat3x2& uv) {
    const auto pair = [](double x, double y) { return Value(Value::Array{Value(x), Value(y)}); };
    const double turn = std::atan2(uv[0].y, uv[0].x);
    const glm::vec2 corner = uv * glm::vec3(0, 1, 1);
    return Value(Value::Object{
        {"offset", pair(corner.x, 1 - corner.y)},
        {"rotation", Value(turn)},
        {"scale", pair(glm::length(uv[0]), uv[1].y * std::cos(turn) - uv[1].x * std::sin(turn))}});
}

}  // namespace

tinygltf::ExtensionMap WrittenTexture::extensions() const {
    if (map.uv_transform == glm::mat3x2(1.0F)) {
        return {};
    }
    return {{"KHR_texture_transform", texture_transform(map.uv_transform)}};
}

Value::Object WrittenTexture::to_info() const {
    Value::Object info = {{"index", Value(index)}, {"texCoord", Value(int{map.uv_set})}};
    if (const tinygltf::ExtensionMap own = extensions(); !own.empty()) {
        info["extensions"] = Value(own);
    }
    return info;
}

int TextureWriter::add_image(const std::string& name, const Result<std::string>& bytes) {
    if (!bytes) {
        glb_.report("A texture is left out: " + bytes.error().message());
        return -1;
    }
    tinygltf::Image image;
    image.name = to_utf8(name);
    image.mimeType = is_png(*bytes) ? "image/png" : "image/jpeg";
    image.bufferView = glb_.add_view(*bytes);
    return append(glb_.model.images, image);
}

WrittenTexture TextureWriter::add_texture(int image, const TextureMap& map) {
    if (image < 0) {
        return {};
    }
    const auto index_of = [](auto& list, const auto& item) {
        const auto found = std::ranges::find(list, item);
        return found != list.end() ? static_cast<int>(found - list.begin()) : append(list, item);
    };
    tinygltf::Texture texture;
    texture.source = image;
    texture.sampler = index_of(glb_.model.samplers, sampler_of(map));
    if (map.uv_transform != glm::mat3x2(1.0F)) {
        glb_.use_extension("KHR_texture_transform");
    }
    if (is_sheared(map.uv_transform)) {
        glb_.report(
            fmt::format("Texture '{}' is sheared, which glTF cannot hold. It is only scaled and turned.",
                        character_.images[map.image].name));
    }
    return {index_of(glb_.model.textures, texture), map};
}

WrittenTexture TextureWriter::plain(const TextureMap& map, bool holds_color) {
    const Image& source = character_.images[map.image];
    const Result<ImageHeader> header = inspect_image(source);
    const bool is_hdr = header && header->is_hdr;
    const auto [entry, is_new] = images_.emplace(std::pair(map.image, is_hdr && holds_color), -1);
    if (is_new) {
        entry->second = add_image(
            source.name, catching(source.name, [&] {
                const Picture picture = (holds_color ? decode_image : decode_data_image)(source).or_throw();
                return is_png(source.bytes) || source.bytes.starts_with("\xFF\xD8") ? source.bytes
                                                                                    : encode_png(picture);
            }));
    }
    if (is_hdr) {
        glb_.report(
            fmt::format("Texture '{}' is written with 8 bits a channel, and clipped at 1.", source.name));
    }
    return add_texture(entry->second, map);
}

WrittenTexture TextureWriter::packed(const std::string& name, const ChannelSources& sources,
                                     std::string_view used_channels) {
    const ChannelSource& first = widest_of(sources);
    const TextureMap& base = *first.map;
    bool is_in_place = true;
    for (std::uint8_t i = 0; i < 4; ++i) {
        const ChannelSource& source = sources[i];
        const TextureMap placed = source.map != nullptr ? relative_to(base, *source.map) : base;
        if (source.map != nullptr && (placed.uv_set != base.uv_set || !repeats_with_base(placed))) {
            glb_.report(
                fmt::format("glTF keeps the maps of '{}' in one image, and they have different UV sets or "
                            "transforms. They may not line up.",
                            name));
        }
        is_in_place = is_in_place &&
                      (used_channels.find("rgba"[i]) == std::string_view::npos ||
                       (source.map != nullptr && source.map->image == base.image && source.channel == i &&
                        source.scale == 1.0F && placed.uv_transform == glm::mat3x2(1.0F)));
    }
    if (is_in_place) {
        return plain(base, first.holds_color);
    }
    return add_texture(
        add_image(
            name,
            catching(name, [&] { return encode_png(pack_channels(sources, base, character_.images)); })),
        base);
}

WrittenTexture TextureWriter::normals_of(const TextureMap& bumps, float height) {
    const std::string name = character_.images[bumps.image].name + " as normals";
    return add_texture(
        add_image(
            name,
            catching(name, [&] { return encode_png(normals_of_bumps(bumps, height, character_.images)); })),
        bumps);
}

}  // namespace sinew::gltf
