#pragma once

#include <array>
#include <cstdint>
#include <string>

#include <glm/mat3x2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

namespace sinew {

constexpr std::int32_t kNoImage = -1;

enum class MapRole : std::uint8_t { BaseColor, Normal, Roughness, Metallic, Emissive, Opacity };
constexpr std::size_t kMapRoleCount = 6;

enum class Wrap : std::uint8_t { Repeat, Clamp, Mirror };

struct TextureMap {
    std::int32_t image = kNoImage;
    std::uint8_t channel = 0;  ///< For roughness, metal and opacity: which of R, G, B and A holds the value.
    Wrap wrap_u = Wrap::Repeat;
    Wrap wrap_v = Wrap::Repeat;
    glm::mat3x2 uv_transform{1.0F};
};

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// The metal and roughness model, in linear light. A map multiplies its factor.
struct Material {
    std::string name;
    glm::vec4 base_color{0.55F, 0.55F, 0.55F,
                         1.0F};  ///< The default is the neutral grey of a missing texture.
    glm::vec3 emissive{0.0F};
    float roughness = 0.55F;
    float metallic = 0.0F;
    float normal_strength = 1.0F;
    AlphaMode alpha_mode = AlphaMode::Opaque;
    float alpha_cutoff = 0.5F;
    bool uses_vertex_colors = true;
    std::array<TextureMap, kMapRoleCount> maps;

    TextureMap& map(MapRole role) { return maps[static_cast<std::size_t>(role)]; }
    [[nodiscard]] const TextureMap& map(MapRole role) const { return maps[static_cast<std::size_t>(role)]; }
};

}  // namespace sinew
