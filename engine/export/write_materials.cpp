#include "engine/export/write_materials.h"

#include <algorithm>

#include <fmt/core.h>
#include <glm/glm.hpp>
#include <nlohmann/json.hpp>

#include "engine/core/encoding.h"
#include "engine/export/write_metadata.h"
#include "engine/export/write_textures.h"

namespace sinew::gltf {
namespace {

using Json = nlohmann::json;
using tinygltf::Value;

/// Of a value that is made of objects, lists and numbers.
Json to_json(const Value& value) {
    if (value.IsNumber()) {
        return value.IsInt() ? Json(value.GetNumberAsInt()) : Json(value.GetNumberAsDouble());
    }
    Json json;
    for (const std::string& key : value.Keys()) {
        json[key] = to_json(value.Get(key));
    }
    for (int i = 0; i < static_cast<int>(value.ArrayLen()); ++i) {
        json.push_back(to_json(value.Get(i)));
    }
    return json;
}

template <class Vector>
std::vector<double> factors(const Vector& color) {
    const Vector clamped = glm::clamp(color, 0.0F, 1.0F);
    return {&clamped[0], &clamped[0] + Vector::length()};
}

Value share(float value) {
    return Value(double{std::clamp(value, 0.0F, 1.0F)});
}

ChannelSource source_of(const Material& material, MapRole role) {
    return {material.has_map(role) ? &material.map(role) : nullptr, material.map(role).channel};
}

float emissive_strength(const Material& material) {
    return std::max({material.emissive.r, material.emissive.g, material.emissive.b, 1.0F});
}

}  // namespace

MaterialWriter::MaterialWriter(const Character& character, GlbBuilder& glb,
                               std::set<std::string> flipped_normals)
    : character_(character),
      glb_(glb),
      textures_(std::make_shared<TextureWriter>(character, glb)),
      flipped_normals_(std::move(flipped_normals)) {}

int MaterialWriter::index_of(std::uint32_t material) {
    const auto [entry, is_new] = materials_.emplace(material, static_cast<int>(glb_.model.materials.size()));
    if (!is_new) {
        return entry->second;
    }
    const Material& source = character_.materials[material];
    tinygltf::Material out;
    out.name = to_utf8(source.name);
    out.doubleSided = source.is_double_sided;
    out.alphaMode = std::array{"OPAQUE", "MASK", "BLEND"}[static_cast<std::size_t>(source.alpha_mode)];
    out.alphaCutoff = source.alpha_mode == AlphaMode::Mask ? std::max(source.alpha_cutoff, 0.0F) : 0.5;
    write_base(source, out.pbrMetallicRoughness);
    write_details(source, out);
    write_extensions(source, out.extensions);
    for (const auto& extension : out.extensions) {
        glb_.use_extension(extension.first);
    }
    for (const KeptExtension& kept : source.kept_extensions) {
        write_kept_extension(kept, entry->second);
    }
    for (const ColorLayer& layer : source.color_layers) {
        glb_.report(fmt::format("Material '{}' has the layer '{}', which glTF cannot hold. It is left out.",
                                source.name, layer.map.name));
    }
    write_extras(character_, {Extras::Owner::Material, material}, fmt::format("/materials/{}", entry->second),
                 glb_);
    return append(glb_.model.materials, std::move(out));
}

/// glTF keeps opacity in the colour's alpha, and roughness and metal in the green and blue of one image.
void MaterialWriter::write_base(const Material& material, tinygltf::PbrMetallicRoughness& out) {
    out.baseColorFactor = factors(material.base_color);
    out.roughnessFactor = std::clamp(material.roughness, 0.0F, 1.0F);
    out.metallicFactor = std::clamp(material.metallic, 0.0F, 1.0F);

    const bool is_opaque = material.alpha_mode == AlphaMode::Opaque;
    const TextureMap* color = source_of(material, MapRole::BaseColor).map;
    const ChannelSource opacity = is_opaque ? ChannelSource() : source_of(material, MapRole::Opacity);
    if (color != nullptr || opacity.map != nullptr) {
        textures_
            ->packed(material.name + " colour",
                     {{{color, 0, true}, {color, 1, true}, {color, 2, true}, opacity}},
                     is_opaque ? "rgb" : "rgba")
            .describe(out.baseColorTexture);
    }
    ChannelSource roughness = source_of(material, MapRole::Roughness);
    if (roughness.map != nullptr && material.has_gloss_map) {
        roughness.scale = static_cast<float>(std::exchange(out.roughnessFactor, 1.0)) - 1.0F;
        roughness.bias = 1.0F;
    }
    if (const ChannelSource metal = source_of(material, MapRole::Metallic);
        roughness.map != nullptr || metal.map != nullptr) {
        textures_->packed(material.name + " roughness and metal", {{{}, roughness, metal, {}}}, "gb")
            .describe(out.metallicRoughnessTexture);
    }
}

WrittenTexture MaterialWriter::in_channel(const Material& material, MapRole role, std::uint8_t channel) {
    ChannelSources sources;
    sources[channel] = source_of(material, role);
    return textures_->packed(
        fmt::format("{} {}", material.name, kMapRoleNames[static_cast<std::size_t>(role)]), sources,
        std::string_view("rgba").substr(channel, 1));
}

void MaterialWriter::write_details(const Material& material, tinygltf::Material& out) {
    if (material.has_map(MapRole::Normal)) {
        const TextureMap* map = &material.map(MapRole::Normal);
        const ChannelSource inverted_green{.map = map, .channel = 1, .scale = -1.0F, .bias = 1.0F};
        (flipped_normals_.contains(material.name)
             ? textures_->packed(material.name + " normal", {{{map, 0}, inverted_green, {map, 2}, {}}}, "rgb")
             : textures_->plain(*map, false))
            .describe(out.normalTexture);
        out.normalTexture.scale = material.normal_strength;
    }
    if (material.has_map(MapRole::Bump) && material.has_map(MapRole::Normal)) {
        glb_.report(
            fmt::format("Material '{}' has a bump map beside its normal map, which glTF cannot hold. The "
                        "bump map is left out.",
                        material.name));
    } else if (material.has_map(MapRole::Bump)) {
        textures_->normals_of(material.map(MapRole::Bump), material.bump_height).describe(out.normalTexture);
    }
    if (material.has_map(MapRole::Occlusion)) {
        in_channel(material, MapRole::Occlusion, 0).describe(out.occlusionTexture);
        out.occlusionTexture.strength = std::clamp(material.occlusion_strength, 0.0F, 1.0F);
    }
    out.emissiveFactor = factors(material.emissive / emissive_strength(material));
    if (material.has_map(MapRole::Emissive)) {
        textures_->plain(material.map(MapRole::Emissive), true).describe(out.emissiveTexture);
    }
}

void MaterialWriter::write_extensions(const Material& material, tinygltf::ExtensionMap& out) {
    const Material usual;
    const auto add_texture = [](const char* name, const WrittenTexture& texture, Value::Object& object) {
        if (texture.index >= 0) {
            object[name] = Value(texture.to_info());
        }
    };
    if (material.is_unlit) {
        out["KHR_materials_unlit"] = Value(Value::Object());
    }
    if (const double strength = emissive_strength(material); strength > 1.0) {
        out["KHR_materials_emissive_strength"] = Value(Value::Object{{"emissiveStrength", Value(strength)}});
    }
    if (material.ior != usual.ior) {
        out["KHR_materials_ior"] = Value(Value::Object{{"ior", Value(double{material.ior})}});
    }
    if (material.transmission > 0.0F) {
        Value::Object own = {{"transmissionFactor", share(material.transmission)}};
        if (material.has_map(MapRole::Transmission)) {
            add_texture("transmissionTexture", in_channel(material, MapRole::Transmission, 0), own);
        }
        out["KHR_materials_transmission"] = Value(own);
    }
    Value::Object specular;
    if (material.specular_weight != usual.specular_weight) {
        specular["specularFactor"] = share(material.specular_weight);
    }
    if (const glm::dvec3 color = glm::max(material.specular_color, 0.0F); color != glm::dvec3(1.0)) {
        specular["specularColorFactor"] = Value(Value::Array{Value(color.r), Value(color.g), Value(color.b)});
    }
    if (material.has_map(MapRole::SpecularWeight)) {
        add_texture("specularTexture", in_channel(material, MapRole::SpecularWeight, 3), specular);
    }
    if (material.has_map(MapRole::Specular)) {
        add_texture("specularColorTexture", textures_->plain(material.map(MapRole::Specular), true),
                    specular);
    }
    if (!specular.empty()) {
        out["KHR_materials_specular"] = Value(specular);
    }
}

void MaterialWriter::write_kept_extension(const KeptExtension& kept, int material) {
    const Json source = Json::parse(kept.json, nullptr, false);
    Json written = Json::object();
    for (const auto& entry : source.items()) {
        Json value = entry.value();
        if (value.contains("index") && value["index"].is_number_unsigned()) {
            const std::size_t map = value["index"];
            const WrittenTexture texture = map < kept.maps.size() && kept.maps[map].image != kNoImage
                                               ? textures_->plain(kept.maps[map], true)
                                               : WrittenTexture();
            if (texture.index < 0) {
                continue;
            }
            value.update(to_json(Value(texture.to_info())));
        }
        written[entry.key()] = std::move(value);
    }
    glb_.use_extension(kept.name);
    glb_.set_member(fmt::format("/materials/{}/extensions", material), kept.name, written.dump());
}

}  // namespace sinew::gltf
