#include "engine/import/gltf/materials.h"

#include <algorithm>

#include "engine/core/bytes.h"
#include "engine/core/encoding.h"
#include "engine/core/uri.h"
#include "engine/import/gltf/extensions.h"

namespace sinew::gltf {
namespace {

constexpr std::uint8_t kRed = 0;
constexpr std::uint8_t kGreen = 1;
constexpr std::uint8_t kBlue = 2;
constexpr std::uint8_t kAlpha = 3;

Wrap to_wrap(int code) {
    if (code == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT) {
        return Wrap::Mirror;
    }
    return code == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE ? Wrap::Clamp : Wrap::Repeat;
}

void read_sampler(const Json& sampler, TextureMap& map) {
    map.wrap_u = to_wrap(index_in(member(sampler, "wrapS")));
    map.wrap_v = to_wrap(index_in(member(sampler, "wrapT")));
    if (index_in(member(sampler, "magFilter")) == TINYGLTF_TEXTURE_FILTER_NEAREST) {
        map.magnify = Filter::Nearest;
    }
    const auto is_one_of = [code = index_in(member(sampler, "minFilter"))](auto... codes) {
        return ((code == codes) || ...);
    };
    if (is_one_of(TINYGLTF_TEXTURE_FILTER_NEAREST, TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST,
                  TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR)) {
        map.minify = Filter::Nearest;
    }
    if (is_one_of(TINYGLTF_TEXTURE_FILTER_NEAREST, TINYGLTF_TEXTURE_FILTER_LINEAR)) {
        map.mipmaps = MipFilter::None;
    } else if (is_one_of(TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST,
                         TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST)) {
        map.mipmaps = MipFilter::Nearest;
    }
}

/// glTF's V runs down the image and Sinew's up, so V is flipped before its transform and again after.
glm::mat3x2 read_transform(const Json& transform) {
    const glm::mat3 flip(1, 0, 0, 0, -1, 0, 0, 1, 1);
    const glm::mat3 own(uv_transform_of(vector_or(member(transform, "offset"), glm::vec2(0.0F)),
                                        -number_or(member(transform, "rotation"), 0.0F),
                                        vector_or(member(transform, "scale"), glm::vec2(1.0F))));
    return flip * own * flip;
}

/// An image of a format that is not core comes with a fallback or without. WebP is preferred to its fallback.
int choose_image(const Json& texture) {
    for (const Json* holder :
         {&extension(texture, "EXT_texture_webp"), &texture, &extension(texture, "MSFT_texture_dds"),
          &extension(texture, "KHR_texture_basisu")}) {
        if (const int image = index_in(member(*holder, "source")); image >= 0) {
            return image;
        }
    }
    return -1;
}

/// VRM 1 says so in the material, and VRM 0 in a list of its own.
bool is_toon(const Json& root, int material) {
    const std::string shader =
        text_in(member(element(member(extension(root, "VRM"), "materialProperties"), material), "shader"));
    return shader.starts_with("VRM/MToon") || shader.starts_with("VRM/Unlit") ||
           extension(element(member(root, "materials"), material), "VRMC_materials_mtoon").is_object();
}

}  // namespace

const TextureMap& MaterialReader::read_image(int index) {
    const auto [entry, is_new] = images_.try_emplace(index);
    if (!is_new || index < 0) {
        return entry->second;
    }
    const tinygltf::Image& image = at(model_.images, index);
    const std::string uri = text_in(member(element(member(root_, "images"), index), "uri"));
    TextureSource source{.paths = {image.name.empty() ? "image " + std::to_string(index) : image.name}};
    if (image.bufferView >= 0) {
        source.embedded = read_view(model_, image.bufferView);
    } else if (uri.starts_with("data:")) {
        source.embedded = from_base64(std::string_view(uri).substr(uri.find(',') + 1));
    } else {
        source.paths = {to_utf8(percent_decoded(uri)), uri};
    }
    return entry->second = loader_.load_map(std::move(source));
}

TextureMap MaterialReader::read_texture(const Json& info) {
    const int index = index_in(member(info, "index"));
    at(model_.textures, index);
    const Json& texture = element(member(root_, "textures"), index);
    const Json& transform = extension(info, "KHR_texture_transform");
    TextureMap map = read_image(choose_image(texture));
    read_sampler(element(member(root_, "samplers"), index_in(member(texture, "sampler"))), map);
    map.uv_transform = read_transform(transform);
    const float set = number_or(member(transform, "texCoord"), number_or(member(info, "texCoord"), 0.0F));
    map.uv_set = static_cast<std::uint8_t>(std::clamp(set, 0.0F, 255.0F));
    return map;
}

void MaterialReader::read_map(MapRole role, const Json& info, std::uint8_t channel, Material& material) {
    if (index_in(member(info, "index")) >= 0) {
        TextureMap map = read_texture(info);
        map.channel = channel;
        set_map(role, std::move(map), material);
    }
}

void MaterialReader::read_metal_roughness(const Json& source, Material& material) {
    material.base_color = vector_or(member(source, "baseColorFactor"), glm::vec4(1.0F));
    material.roughness = number_or(member(source, "roughnessFactor"), 1.0F);
    material.metallic = number_or(member(source, "metallicFactor"), 1.0F);
    read_map(MapRole::BaseColor, member(source, "baseColorTexture"), kRed, material);
    read_map(MapRole::Roughness, member(source, "metallicRoughnessTexture"), kGreen, material);
    read_map(MapRole::Metallic, member(source, "metallicRoughnessTexture"), kBlue, material);
}

/// It is a dielectric whose reflectance is given outright, which KHR_materials_ior spells as an index of 0.
void MaterialReader::read_specular_glossiness(const Json& source, Material& material) {
    material.base_color = vector_or(member(source, "diffuseFactor"), glm::vec4(1.0F));
    material.specular_color = vector_or(member(source, "specularFactor"), glm::vec3(1.0F));
    material.roughness = 1.0F - number_or(member(source, "glossinessFactor"), 1.0F);
    material.ior = 0.0F;
    read_map(MapRole::BaseColor, member(source, "diffuseTexture"), kRed, material);
    read_map(MapRole::Specular, member(source, "specularGlossinessTexture"), kRed, material);
    read_map(MapRole::Roughness, member(source, "specularGlossinessTexture"), kAlpha, material);
    material.has_gloss_map = material.has_map(MapRole::Roughness);
}

void MaterialReader::read_specular(const Json& source, Material& material) {
    const Json& specular = extension(source, "KHR_materials_specular");
    material.ior = std::max(number_or(member(extension(source, "KHR_materials_ior"), "ior"), 1.5F), 0.0F);
    material.specular_weight = number_or(member(specular, "specularFactor"), 1.0F);
    material.specular_color = vector_or(member(specular, "specularColorFactor"), glm::vec3(1.0F));
    read_map(MapRole::SpecularWeight, member(specular, "specularTexture"), kAlpha, material);
    read_map(MapRole::Specular, member(specular, "specularColorTexture"), kRed, material);
}

void MaterialReader::keep_extensions(const Json& source, Material& material) {
    for (const auto& entry : member(source, "extensions").items()) {
        if (!is_kept_for_export(entry.key()) || !entry.value().is_object()) {
            continue;
        }
        KeptExtension& kept = material.kept_extensions.emplace_back(KeptExtension{entry.key()});
        Json copy = entry.value();
        for (Json& value : copy) {
            if (index_in(member(value, "index")) >= 0) {
                kept.maps.push_back(read_texture(value));
                value["index"] = kept.maps.size() - 1;
                value.erase("texCoord");
                value.erase("extensions");
            }
        }
        kept.json = copy.dump();
    }
}

Material MaterialReader::read(const Json& source) {
    Material material{.name = text_in(member(source, "name"))};
    if (const Json& older = extension(source, "KHR_materials_pbrSpecularGlossiness"); older.is_object()) {
        read_specular_glossiness(older, material);
    } else {
        read_metal_roughness(member(source, "pbrMetallicRoughness"), material);
        read_specular(source, material);
    }
    material.is_unlit = extension(source, "KHR_materials_unlit").is_object();
    material.normal_strength = number_or(member(member(source, "normalTexture"), "scale"), 1.0F);
    material.occlusion_strength = number_or(member(member(source, "occlusionTexture"), "strength"), 1.0F);
    material.emissive =
        vector_or(member(source, "emissiveFactor"), glm::vec3(0.0F)) *
        number_or(member(extension(source, "KHR_materials_emissive_strength"), "emissiveStrength"), 1.0F);
    const Json& transmission = extension(source, "KHR_materials_transmission");
    material.transmission = number_or(member(transmission, "transmissionFactor"), 0.0F);
    read_map(MapRole::Normal, member(source, "normalTexture"), kRed, material);
    read_map(MapRole::Occlusion, member(source, "occlusionTexture"), kRed, material);
    read_map(MapRole::Emissive, member(source, "emissiveTexture"), kRed, material);
    read_map(MapRole::Transmission, member(transmission, "transmissionTexture"), kRed, material);

    material.alpha_cutoff = number_or(member(source, "alphaCutoff"), 0.5F);
    if (const std::string mode = text_in(member(source, "alphaMode")); mode == "MASK" || mode == "BLEND") {
        material.alpha_mode = mode == "MASK" ? AlphaMode::Mask : AlphaMode::Blend;
        (material.map(MapRole::Opacity) = material.map(MapRole::BaseColor)).channel = kAlpha;
    }
    keep_extensions(source, material);
    return material;
}

std::uint32_t MaterialReader::index_of(int material, bool has_normals) {
    const auto index = static_cast<std::uint32_t>(character_.materials.size());
    const auto [entry, is_new] = materials_.emplace(std::pair(material, has_normals), index);
    if (is_new) {
        const Json& source = element(member(root_, "materials"), material);
        if (material >= 0) {
            at(model_.materials, material);  // Refuses one that is not there.
        }
        // glTF's stand-in for no material is rough white metal, which shows a shape badly.
        Material made = material >= 0 ? read(source) : Material();
        made.is_double_sided = member(source, "doubleSided") == true;
        made.is_flat_shaded = !has_normals;
        if (is_toon(root_, material)) {
            made.is_unlit = true;
            made.uses_vertex_colors = false;  // MToon never shows them.
        }
        character_.materials.push_back(std::move(made));
        keep_extras(source, {Extras::Owner::Material, index}, character_);
    }
    return entry->second;
}

}  // namespace sinew::gltf
