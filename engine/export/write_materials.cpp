#include "engine/export/write_materials.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/encoding.h"

namespace sinew::gltf {
namespace {

bool is_png(std::string_view bytes) {
    return bytes.starts_with("\x89PNG");
}

int wrap_code(Wrap wrap) {
    constexpr std::array kCodes = {TINYGLTF_TEXTURE_WRAP_REPEAT, TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE,
                                   TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT};
    return kCodes[static_cast<std::size_t>(wrap)];
}

/// The same transform for glTF's UVs, in which V runs down the image.
tinygltf::Value texture_transform(const glm::mat3x2& uv) {
    using tinygltf::Value;
    const auto pair = [](double x, double y) { return Value(Value::Array{Value(x), Value(y)}); };
    const double turn = std::atan2(uv[0].y, uv[0].x);
    const glm::vec2 corner = uv * glm::vec3(0, 1, 1);
    return Value(Value::Object{
        {"offset", pair(corner.x, 1 - corner.y)},
        {"rotation", Value(turn)},
        {"scale", pair(glm::length(uv[0]), uv[1].y * std::cos(turn) - uv[1].x * std::sin(turn))}});
}

template <class Vector>
std::vector<double> factors(const Vector& color) {
    const Vector clamped = glm::clamp(color, 0.0F, 1.0F);
    return {&clamped[0], &clamped[0] + Vector::length()};
}

}  // namespace

int MaterialWriter::index_of(std::uint32_t material) {
    if (!materials_.contains(material)) {
        materials_[material] = append(glb_.model.materials, convert(character_.materials[material]));
    }
    return materials_[material];
}

tinygltf::Material MaterialWriter::convert(const Material& material) {
    const auto map = [&](MapRole role) {
        return material.map(role).image != kNoImage ? &material.map(role) : nullptr;
    };
    tinygltf::Material out;
    tinygltf::PbrMetallicRoughness& surface = out.pbrMetallicRoughness;
    out.name = to_utf8(material.name);
    out.doubleSided = true;
    out.emissiveFactor = factors(material.emissive);
    out.alphaMode = std::array{"OPAQUE", "MASK", "BLEND"}[static_cast<std::size_t>(material.alpha_mode)];
    out.alphaCutoff = material.alpha_mode == AlphaMode::Mask ? std::max(material.alpha_cutoff, 0.0F) : 0.5;
    surface.baseColorFactor = factors(material.base_color);
    surface.roughnessFactor = std::clamp(material.roughness, 0.0F, 1.0F);
    surface.metallicFactor = std::clamp(material.metallic, 0.0F, 1.0F);

    // glTF keeps opacity in the colour's alpha, and roughness and metal in the green and blue of one image.
    const TextureMap* color = map(MapRole::BaseColor);
    const TextureMap* opacity = map(MapRole::Opacity);
    std::array<TextureMap, 3> colors;
    for (std::uint8_t channel = 0; channel < 3; ++channel) {
        (colors[channel] = material.map(MapRole::BaseColor)).channel = channel;
    }
    if (color != nullptr && opacity == nullptr && material.alpha_mode == AlphaMode::Opaque) {
        set_texture(plain_image(color->image), *color, surface.baseColorTexture);
    } else if (color != nullptr) {
        set_texture(packed_image(out.name + " colour", {&colors[0], &colors[1], &colors[2], opacity}), *color,
                    surface.baseColorTexture);
    } else if (opacity != nullptr) {
        set_texture(packed_image(out.name + " opacity", {nullptr, nullptr, nullptr, opacity}), *opacity,
                    surface.baseColorTexture);
    }
    const TextureMap* roughness = map(MapRole::Roughness);
    const TextureMap* metal = map(MapRole::Metallic);
    if (const TextureMap* either = roughness != nullptr ? roughness : metal) {
        set_texture(packed_image(out.name + " roughness and metal", {nullptr, roughness, metal, nullptr}),
                    *either, surface.metallicRoughnessTexture);
    }
    if (const TextureMap* normal = map(MapRole::Normal)) {
        set_texture(plain_image(normal->image), *normal, out.normalTexture);
        out.normalTexture.scale = material.normal_strength;
    }
    if (const TextureMap* emissive = map(MapRole::Emissive)) {
        set_texture(plain_image(emissive->image), *emissive, out.emissiveTexture);
    }
    for (const auto& [first, second] : {std::pair(color, opacity), {roughness, metal}}) {
        if (first != nullptr && second != nullptr && first->uv_transform != second->uv_transform) {
            glb_.report(fmt::format(
                "Material '{}' has two maps with different UV transforms, which glTF keeps in one "
                "image. Both take the first one's.",
                material.name));
        }
    }
    return out;
}

template <class Info>
void MaterialWriter::set_texture(int image, const TextureMap& map, Info& info) {
    if (image < 0) {
        return;
    }
    tinygltf::Sampler sampler;
    sampler.wrapS = wrap_code(map.wrap_u);
    sampler.wrapT = wrap_code(map.wrap_v);
    tinygltf::Texture texture;
    texture.source = image;
    texture.sampler = append(glb_.model.samplers, sampler);
    info.index = append(glb_.model.textures, texture);
    if (map.uv_transform != glm::mat3x2(1.0F)) {
        info.extensions["KHR_texture_transform"] = texture_transform(map.uv_transform);
        glb_.model.extensionsUsed = {"KHR_texture_transform"};
    }
}

int MaterialWriter::add_image(const std::string& name, std::string_view bytes) {
    tinygltf::Image image;
    image.name = to_utf8(name);
    image.mimeType = is_png(bytes) ? "image/png" : "image/jpeg";
    image.bufferView = glb_.add_view(bytes);
    return append(glb_.model.images, image);
}

int MaterialWriter::plain_image(std::int32_t image) {
    const auto [entry, is_new] = images_.emplace(image, -1);
    const Image& source = character_.images[image];
    if (!is_new) {
        return entry->second;
    }
    if (const Result<Picture> picture = decode_image(source); !picture) {
        glb_.report("A texture is left out: " + picture.error().message());
    } else {
        const bool is_allowed = is_png(source.bytes) || source.bytes.starts_with("\xFF\xD8");
        entry->second = add_image(source.name, is_allowed ? source.bytes : encode_png(*picture));
    }
    return entry->second;
}

int MaterialWriter::packed_image(const std::string& name, const Channels& channels) {
    // An image that has the channels in their places already is taken as it is. Red is unused beside metal.
    const std::size_t first = channels[0] != nullptr || channels[3] != nullptr ? 0 : 1;
    bool is_in_place = true;
    for (std::size_t i = first; i < 4 - first; ++i) {
        is_in_place = is_in_place && channels[i] != nullptr && channels[i]->channel == i &&
                      channels[i]->image == channels[first]->image;
    }
    if (is_in_place) {
        return plain_image(channels[first]->image);
    }
    std::map<std::int32_t, Picture> pictures;
    Picture packed;
    for (const TextureMap* map : channels) {
        if (map != nullptr && !pictures.contains(map->image)) {
            Result<Picture> picture = decode_image(character_.images[map->image]);
            if (!picture) {
                return plain_image(map->image);  // It reports the fault.
            }
            packed = {std::max(packed.width, picture->width), std::max(packed.height, picture->height)};
            pictures[map->image] = std::move(*picture);
        }
    }
    packed.pixels.assign(std::size_t{4} * packed.width * packed.height, 255);
    for (std::size_t i = 0; i < 4; ++i) {
        const Picture* from = channels[i] != nullptr ? &pictures[channels[i]->image] : nullptr;
        for (std::size_t pixel = 0; from != nullptr && 4 * pixel < packed.pixels.size(); ++pixel) {
            const std::size_t x = pixel % packed.width * from->width / packed.width;
            const std::size_t y = pixel / packed.width * from->height / packed.height;
            packed.pixels[4 * pixel + i] = from->pixels[4 * (y * from->width + x) + channels[i]->channel];
        }
    }
    return add_image(name, encode_png(packed));
}

}  // namespace sinew::gltf
