#include "engine/import/fbx/shaders.h"

#include <algorithm>
#include <array>

namespace sinew::fbx {
namespace {

using enum Input;

constexpr auto kPhong = std::to_array<Slot>({
    {BaseColor, "", "DiffuseColor"},
    {Emissive, "", "EmissiveColor"},
    {Opacity, "", "TransparentColor"},
    {Opacity, "", "TransparencyFactor"},
    {Normal, "", "NormalMap"},
    {Bump, "BumpFactor", "Bump"},
    {SpecularColor, "", "SpecularColor"},
    {SpecularWeight, "", "SpecularFactor"},
    {Glossiness, "", "ShininessExponent"},
    {Glossiness, "", "Shininess"},
});

constexpr auto kBlender = std::to_array<Slot>({
    {BaseColor, "", "DiffuseColor"},
    {Emissive, "", "EmissiveColor"},
    {Opacity, "", "TransparencyFactor"},
    {Opacity, "", "TransparentColor"},
    {Normal, "BumpFactor", "NormalMap"},
    {Bump, "BumpFactor", "Bump"},
    {SpecularColor, "", "SpecularColor"},
    {SpecularWeight, "", "SpecularFactor"},
    {Roughness, "", "ShininessExponent"},
    {Roughness, "", "Shininess"},
    {Metallic, "", "ReflectionFactor"},
});

constexpr auto kStingray = std::to_array<Slot>({
    {BaseColor, "base_color", "TEX_color_map", "use_color_map"},
    {Roughness, "roughness", "TEX_roughness_map", "use_roughness_map"},
    {Metallic, "metallic", "TEX_metallic_map", "use_metallic_map"},
    {Emissive, "emissive", "TEX_emissive_map", "use_emissive_map"},
    {EmissiveWeight, "emissive_intensity"},
    {Normal, "", "TEX_normal_map", "use_normal_map"},
    {Occlusion, "", "TEX_ao_map", "use_ao_map"},
    {Opacity, "opacity"},
});

/// Arnold's aiStandardSurface too.
constexpr auto kStandardSurface = std::to_array<Slot>({
    {BaseColor, "baseColor", "baseColor"},
    {BaseWeight, "base"},
    {Roughness, "specularRoughness", "specularRoughness"},
    {Metallic, "metalness", "metalness"},
    {SpecularColor, "specularColor", "specularColor"},
    {SpecularWeight, "specular", "specular"},
    {Ior, "specularIOR"},
    {Emissive, "emissionColor", "emissionColor"},
    {EmissiveWeight, "emission"},
    {Opacity, "opacity", "opacity"},
    {Transmission, "transmission", "transmission"},
    {TransmissionColor, "transmissionColor"},
    {Bump, "normalCameraFactor", "normalCamera"},
    {NotShown, "coat"},
    {NotShown, "sheen"},
    {NotShown, "subsurface"},
});

/// OpenPBR gives emission in nits, and a white screen is taken to have 1,000.
constexpr double kPerNit = 1e-3;

constexpr auto kMayaOpenPbr = std::to_array<Slot>({
    {BaseColor, "baseColor", "baseColor"},
    {BaseWeight, "baseWeight"},
    {Roughness, "specularRoughness", "specularRoughness"},
    {Metallic, "baseMetalness", "baseMetalness"},
    {SpecularColor, "specularColor", "specularColor"},
    {SpecularWeight, "specularWeight", "specularWeight"},
    {Ior, "specularIOR"},
    {Emissive, "emissionColor", "emissionColor"},
    {.input = EmissiveWeight, .value = "emissionLuminance", .scale = kPerNit},
    {Opacity, "geometryOpacity", "geometryOpacity"},
    {Transmission, "transmissionWeight", "transmissionWeight"},
    {TransmissionColor, "transmissionColor"},
    {Bump, "normalCameraFactor", "normalCamera"},
    {NotShown, "coatWeight"},
    {NotShown, "fuzzWeight"},
    {NotShown, "subsurfaceWeight"},
});

constexpr auto kMaxPhysical = std::to_array<Slot>({
    {BaseColor, "base_color", "base_color_map"},
    {BaseWeight, "base_weight"},
    {Roughness, "roughness", "roughness_map"},
    {Metallic, "metalness", "metalness_map"},
    {SpecularColor, "refl_color", "refl_color_map"},
    {SpecularWeight, "reflectivity", "reflectivity_map"},
    {Ior, "trans_ior"},
    {Emissive, "emit_color", "emit_color_map"},
    {EmissiveWeight, "emission"},
    {.input = EmissiveWeight, .value = "emit_luminance", .scale = kPerNit},
    {Opacity, "", "cutout_map"},
    {Transmission, "transparency", "transparency_map"},
    {TransmissionColor, "trans_color"},
    {Bump, "bump_map_amt", "bump_map"},
    {NotShown, "coating"},
    {NotShown, "sheen"},
    {NotShown, "scattering"},
});

constexpr auto kMaxOpenPbr = std::to_array<Slot>({
    {BaseColor, "base_color", "base_color_map"},
    {BaseWeight, "base_weight"},
    {Roughness, "specular_roughness", "specular_roughness_map"},
    {Metallic, "base_metalness", "base_metalness_map"},
    {SpecularColor, "specular_color", "specular_color_map"},
    {SpecularWeight, "specular_weight", "specular_weight_map"},
    {Ior, "specular_ior"},
    {Emissive, "emission_color", "emission_color_map"},
    {EmissiveWeight, "emission_weight"},
    {.input = EmissiveWeight, .value = "emission_luminance", .scale = kPerNit},
    {Opacity, "geometry_opacity", "geometry_opacity_map"},
    {Transmission, "transmission_weight", "transmission_weight_map"},
    {TransmissionColor, "transmission_color"},
    {Normal, "", "geometry_normal_map"},
    {Bump, "bump_map_amt", "bump_map"},
    {NotShown, "coat_weight"},
    {NotShown, "fuzz_weight"},
    {NotShown, "subsurface_weight"},
});

constexpr auto kMaxGltf = std::to_array<Slot>({
    {BaseColor, "main|baseColor", "main|baseColorMap"},
    {Roughness, "main|roughness", "main|roughnessMap"},
    {Metallic, "main|metalness", "main|metalnessMap"},
    {Emissive, "main|emissionColor", "main|emissionMap"},
    {Opacity, "", "main|AlphaMap"},
    {Normal, "main|normal", "main|normalMap"},
    {Occlusion, "main|ambientOcclusion", "main|ambientOcclusionMap"},
    {SpecularWeight, "extension|Specular", "extension|specularMap", "", "extension|enableSpecular"},
    {SpecularColor, "extension|specularcolor", "extension|specularColorMap", "", "extension|enableSpecular"},
    {Transmission, "extension|transmission", "extension|transmissionMap", "", "extension|enableTransmission"},
    {Ior, "extension|indexOfRefraction", "", "", "extension|enableIndexOfRefraction"},
    {NotShown, "extension|enableClearcoat"},
    {NotShown, "extension|enableSheen"},
    {NotShown, "extension|enableVolume"},
});

/// Both "PBR Material (Metal/Rough)" and "(Spec/Gloss)".
constexpr auto kMaxPbr = std::to_array<Slot>({
    {BaseColor, "baseColor", "base_color_map"},
    {Roughness, "roughness", "Roughness_Map"},
    {Roughness, "", "roughness_map"},
    {Roughness, "glossiness", "glossiness_map"},
    {Metallic, "metalness", "metalness_map"},
    {SpecularColor, "Specular", "specular_map"},
    {Emissive, "emit_color", "emit_color_map"},
    {Opacity, "", "opacity_map"},
    {Normal, "bump_map_amt", "norm_map"},
    {Occlusion, "", "ao_map"},
});

constexpr auto kShaders = std::to_array<Shader>({{"Maya|", kStandardSurface},
                                                 {"Maya|", kStingray},
                                                 {"Maya|", kMayaOpenPbr},
                                                 {"3dsMax|Parameters|", kMaxPhysical},
                                                 {"3dsMax|Parameters|", kMaxOpenPbr},
                                                 {"3dsMax|", kMaxGltf},
                                                 {"3dsMax|main|", kMaxPbr}});

}  // namespace

Shader plain_shader(bool is_from_blender) {
    return is_from_blender ? Shader{"", kBlender} : Shader{"", kPhong};
}

const Shader* find_shader(const Object& material) {
    const auto matches = [&](const Shader& shader) {
        const std::string prefix(shader.prefix);
        return std::ranges::count_if(shader.slots, [&](const Slot& slot) {
            return material.properties.sets(prefix + std::string(slot.value)) ||
                   std::ranges::count(material.parts, prefix + std::string(slot.map), &Link::property) > 0;
        });
    };
    const Shader& best = *std::ranges::max_element(kShaders, {}, matches);
    return matches(best) > 0 ? &best : nullptr;
}

}  // namespace sinew::fbx
