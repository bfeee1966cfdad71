#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <glm/mat3x2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

namespace sinew {

constexpr std::int32_t kNoImage = -1;

enum class MapRole : std::uint8_t {
    BaseColor,
    Normal,
    Roughness,
    Metallic,
    Emissive,
    Opacity,
    Occlusion,
    Specular,        ///< Multiplies `specular_color`.
    SpecularWeight,  ///< Multiplies `specular_weight`.
    Bump,            ///< A height map.
    Transmission,
};
constexpr std::size_t kMapRoleCount = 11;

/// The names of the roles in `info` and in messages.
constexpr std::array<std::string_view, kMapRoleCount> kMapRoleNames = {
    "base_color", "normal",   "roughness",       "metallic", "emissive",    "opacity",
    "occlusion",  "specular", "specular_weight", "bump",     "transmission"};

/// Whether the red, green and blue of its maps are sRGB colours, and not plain numbers.
constexpr bool holds_color(MapRole role) {
    return role == MapRole::BaseColor || role == MapRole::Emissive || role == MapRole::Specular;
}

enum class Wrap : std::uint8_t { Repeat, Clamp, Mirror };
enum class Filter : std::uint8_t { Linear, Nearest };
enum class MipFilter : std::uint8_t { Linear, Nearest, None };

struct TextureMap {
    std::int32_t image = kNoImage;
    std::uint8_t channel = 0;  ///< For a role that takes one number: which of R, G, B and A holds it.
    Wrap wrap_u = Wrap::Repeat;
    Wrap wrap_v = Wrap::Repeat;
    glm::mat3x2 uv_transform{1.0F};
    std::uint8_t uv_set = 0;
    Filter magnify = Filter::Linear;
    Filter minify = Filter::Linear;
    MipFilter mipmaps = MipFilter::Linear;
    std::string name;  ///< The texture's name in the file, even if it is missing or switched off.

    bool operator==(const TextureMap&) const = default;
};

enum class LayerBlend : std::uint8_t { Over, Add, Multiply };

/// A texture on top of the base colour. It has a UV set of its own, so it cannot be merged into the map
/// below.
struct ColorLayer {
    TextureMap map;
    LayerBlend blend = LayerBlend::Over;
    float opacity = 1.0F;  ///< Multiplies the map's alpha.
};
constexpr std::size_t kMostColorLayers = 2;

/// A glTF extension of a material that Sinew does not show, and passes on to an export.
struct KeptExtension {
    std::string name;
    std::string json;  ///< The "index" of each texture in it is an index into `maps`.
    std::vector<TextureMap> maps;
};

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// glTF's metallic-roughness model, in linear light. A map multiplies its factor.
struct Material {
    std::string name;
    glm::vec4 base_color{0.55F, 0.55F, 0.55F,
                         1.0F};  ///< The default is the neutral grey of a missing texture.
    glm::vec3 emissive{0.0F};    ///< May exceed 1.
    float roughness = 0.55F;
    float metallic = 0.0F;
    float normal_strength = 1.0F;
    AlphaMode alpha_mode = AlphaMode::Opaque;
    float alpha_cutoff = 0.5F;
    bool uses_vertex_colors = true;
    std::array<TextureMap, kMapRoleCount> maps;

    bool is_double_sided = true;
    bool is_unlit = false;
    bool is_flat_shaded = false;  ///< Each triangle has its own normal, whatever its vertices say.
    /// The roughness map holds glossiness, so that roughness is 1 - (1 - `roughness`) × map.
    bool has_gloss_map = false;
    float occlusion_strength = 1.0F;
    /// The height of white over black in the bump map, as a fraction of the map's width.
    float bump_height = 0.0F;
    float specular_weight = 1.0F;
    glm::vec3 specular_color{1.0F};  ///< Multiplies the head-on reflectance that `ior` gives.
    float ior = 1.5F;                ///< At 0, `specular_color` is that reflectance itself.
    float transmission = 0.0F;
    std::vector<ColorLayer> color_layers;  ///< From the bottom up.
    std::vector<KeptExtension> kept_extensions;

    TextureMap& map(MapRole role) { return maps[static_cast<std::size_t>(role)]; }
    [[nodiscard]] const TextureMap& map(MapRole role) const { return maps[static_cast<std::size_t>(role)]; }
    [[nodiscard]] bool has_map(MapRole role) const { return map(role).image != kNoImage; }
};

/// Calls `visit` with each map of a material, whether it has an image or not.
template <class AnyMaterial, class Visit>
void for_each_map(AnyMaterial& material, const Visit& visit) {
    for (auto& map : material.maps) {
        visit(map);
    }
    for (auto& layer : material.color_layers) {
        visit(layer.map);
    }
    for (auto& extension : material.kept_extensions) {
        for (auto& map : extension.maps) {
            visit(map);
        }
    }
}

}  // namespace sinew
