#include "engine/import/fbx/material_values.h"

#include <algorithm>
#include <cmath>

#include <glm/glm.hpp>

#include "engine/core/text.h"
#include "engine/import/fbx/textures.h"
#include "engine/import/phong.h"

namespace sinew::fbx {
namespace {

float number_of(const Object& material, std::string_view name, double usual) {
    const double value = material.properties.number(name, usual);
    return static_cast<float>(std::abs(value) < 1e9 ? value : usual);
}

glm::vec3 color_of(const Object& material, std::string_view name, double usual) {
    const glm::dvec3 value = material.properties.vector(name, glm::dvec3(usual));
    return glm::length(value) < 1e9 ? value : glm::dvec3(usual);
}

bool is_color(Input input) {
    return input == Input::BaseColor || input == Input::SpecularColor || input == Input::Emissive ||
           input == Input::TransmissionColor;
}

bool is_mapped(const Object& material, std::string_view property) {
    return std::ranges::any_of(
        material.parts, [&](const Link& link) { return link.property == property && is_texture(link); });
}

/// "Opacity" is what the FBX SDK makes of the transparent colour and its factor, which exporters disagree on.
float read_opacity(const Object& material) {
    const glm::vec3 clear =
        color_of(material, "TransparentColor", 0) * number_of(material, "TransparencyFactor", 1);
    return material.properties.sets("Opacity") ? number_of(material, "Opacity", 1)
                                               : 1 - (clear.r + clear.g + clear.b) / 3;
}

/// Blender stores its Principled BSDF in Phong's fields.
void read_blender_values(const Object& material, float shininess, InputValues& values) {
    if (shininess >= 0) {
        values[Input::Roughness] = glm::vec3(1 - std::sqrt(shininess) / 10);
    }
    values[Input::Metallic] = glm::vec3(number_of(material, "ReflectionFactor", 0));
    // Its specular of 1 reflects 8 %, and is written as a factor of a half.
    const float factor =
        is_mapped(material, "SpecularFactor") ? 0.5F : number_of(material, "SpecularFactor", 0.25);
    values[Input::SpecularColor] = glm::vec3(4 * factor);
}

void read_phong_values(const Object& material, float shininess, InputValues& values) {
    if (shininess > 0) {
        values[Input::Roughness] = glm::vec3(roughness_of_shininess(shininess));
    }
    Material made;
    if (fold_case((*material.record)["ShadingModel"].text()) == "lambert") {
        made.specular_weight = 0;
    } else if (!is_mapped(material, "SpecularColor")) {
        set_phong_specular(
            color_of(material, "SpecularColor", 0.5) * number_of(material, "SpecularFactor", 1), made);
    }
    values[Input::SpecularColor] = made.specular_color;
    values[Input::SpecularWeight] = glm::vec3(made.specular_weight);
}

}  // namespace

InputValues read_plain_values(const Object& material, bool is_from_blender) {
    InputValues values;
    values[Input::BaseColor] =
        color_of(material, "DiffuseColor", Material().base_color.r) * number_of(material, "DiffuseFactor", 1);
    values[Input::Emissive] = color_of(material, "EmissiveColor", 0);
    // 3ds Max leaves the factor at 0 under a map.
    const float glow = number_of(material, "EmissiveFactor", 1);
    values[Input::EmissiveWeight] = glm::vec3(glow == 0 && is_mapped(material, "EmissiveColor") ? 1 : glow);
    values[Input::Opacity] = glm::vec3(read_opacity(material));
    const float shininess = number_of(material, "ShininessExponent", number_of(material, "Shininess", -1));
    (is_from_blender ? read_blender_values : read_phong_values)(material, shininess, values);
    return values;
}

bool is_on(const Object& material, const Shader& shader, std::string_view name) {
    return name.empty() || number_of(material, std::string(shader.prefix).append(name), 1) != 0;
}

bool has_glossiness_for_roughness(const Object& material) {
    return number_of(material, "3dsMax|Parameters|roughness_inv", 0) != 0 ||
           number_of(material, "3dsMax|main|useGlossiness", 0) == 1;
}

void read_shader_values(const Object& material, const Shader& shader, InputValues& values,
                        std::vector<std::string>& not_shown) {
    InputValues own;
    for (const Slot& slot : shader.slots) {
        const std::string name = std::string(shader.prefix).append(slot.value);
        if (!material.properties.sets(name) || !is_on(material, shader, slot.gate)) {
            continue;
        }
        const glm::vec3 value =
            is_color(slot.input) ? color_of(material, name, 0) : glm::vec3(number_of(material, name, 0));
        own.emplace(slot.input, 1.0F).first->second *= value * static_cast<float>(slot.scale);
        if (slot.input == Input::NotShown && value.x > 0) {
            not_shown.push_back(name);
        }
    }
    if (own.contains(Input::Roughness) && has_glossiness_for_roughness(material)) {
        own[Input::Roughness] = 1.0F - own[Input::Roughness];
    }
    if (material.properties.sets("3dsMax|main|Specular")) {
        own[Input::Ior] = glm::vec3(0.0F);  // Specular and glossiness: the colour is the reflectance itself.
    }
    // Of Phong's stand-ins for the shader, only the colours and roughness are near enough to fill a gap.
    for (const Input input : {Input::BaseColor, Input::Emissive, Input::Roughness}) {
        if (values.contains(input)) {
            own.emplace(input, values[input]);
        }
    }
    values = std::move(own);
}

void set_factors(const InputValues& values, Material& material) {
    const auto value = [&](Input input, float usual) {
        const auto found = values.find(input);
        return glm::max(found != values.end() ? found->second : glm::vec3(usual), 0.0F);
    };
    const auto share = [&](Input input, float usual) { return std::min(value(input, usual).x, 1.0F); };
    material.transmission = share(Input::Transmission, 0);
    // Glass is tinted by the base colour here, and by a colour of its own there.
    const glm::vec3 base = value(Input::BaseColor, 1) * value(Input::BaseWeight, 1);
    const bool is_tinted =
        values.contains(Input::TransmissionColor) && !material.has_map(MapRole::Transmission);
    material.base_color = {
        is_tinted ? glm::mix(base, value(Input::TransmissionColor, 1), material.transmission) : base, 1};
    material.roughness = share(Input::Roughness, material.roughness);
    material.metallic = share(Input::Metallic, 0);
    material.specular_color = value(Input::SpecularColor, 1);
    material.specular_weight = share(Input::SpecularWeight, 1);
    const float ior = value(Input::Ior, material.ior).x;
    material.ior = ior == 0 ? 0 : std::max(ior, 1.0F);
    material.emissive = value(Input::Emissive, 0) * value(Input::EmissiveWeight, 1);
}

}  // namespace sinew::fbx
