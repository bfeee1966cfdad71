#pragma once

#include <span>

#include "engine/import/fbx/objects.h"

// Which property of which shader means what. A texture on a property that is not listed here has no role.
namespace sinew::fbx {

enum class Input : std::uint8_t {
    BaseColor,
    BaseWeight,
    Roughness,
    Glossiness,
    Metallic,
    SpecularColor,
    SpecularWeight,
    Ior,
    Emissive,
    EmissiveWeight,
    Opacity,
    Transmission,
    TransmissionColor,
    Occlusion,
    Normal,
    Bump,     ///< Its value is a strength. Artists wire normal maps here too, so the image decides.
    NotShown  ///< The weight of a lobe that Sinew lacks, such as a coat.
};

/// The properties of one input, without their shader's prefix. Any may be empty.
struct Slot {
    Input input;
    std::string_view value;
    std::string_view map;         ///< A texture on it replaces the value.
    std::string_view map_switch;  ///< At 0, the texture is off. 3ds Max's `map` + "_on" needs no mention.
    std::string_view gate;        ///< At 0, both the value and the texture are off.
    double scale = 1.0;  ///< Multiplies the value. An input that is listed twice is the product of both.
};

struct Shader {
    std::string_view prefix;
    std::span<const Slot> slots;
};

/// FBX's own Lambert and Phong, which any material has beside its real shader. Blender gives some of their
/// properties another meaning. Only their maps are listed: their values each need a conversion.
Shader plain_shader(bool is_from_blender);

/// The physically based shader that has the most of the material's properties; null if none has any.
const Shader* find_shader(const Object& material);

}  // namespace sinew::fbx
