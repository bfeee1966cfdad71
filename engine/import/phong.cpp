#include "engine/import/phong.h"

#include <algorithm>
#include <cmath>

#include <glm/glm.hpp>

namespace sinew {
namespace {

bool holds_normals(const Image& image) {
    const Result<Picture> picture = decode_data_image(image);
    std::size_t normals = 0;
    std::size_t others = 0;
    for (std::size_t i = 0; picture && i < picture->pixels.size(); i += 4) {
        const std::uint8_t* pixel = &picture->pixels[i];
        const glm::vec3 vector = glm::vec3(pixel[0], pixel[1], pixel[2]) / 127.5F - 1.0F;
        const bool is_grey = std::max(std::abs(vector.z - vector.x), std::abs(vector.z - vector.y)) < 0.1F;
        const bool is_empty = pixel[0] + pixel[1] + pixel[2] == 0;  // As between UV islands.
        const bool is_normal = !is_grey && vector.z > 0.0F && std::abs(glm::length(vector) - 1.0F) < 0.25F;
        normals += is_normal ? 1 : 0;
        others += is_normal || is_empty ? 0 : 1;
    }
    return normals > 2 * others;
}

/// Paint programs often save a mask with an alpha channel that holds nothing.
bool is_opaque_grey(const Image& image) {
    const Result<Picture> picture = decode_data_image(image);
    for (std::size_t i = 0; picture && i < picture->pixels.size(); i += 4) {
        const std::uint8_t* pixel = &picture->pixels[i];
        if (pixel[3] != 255 || std::abs(pixel[0] - pixel[1]) > 32 || std::abs(pixel[0] - pixel[2]) > 32) {
            return false;
        }
    }
    return true;
}

}  // namespace

bool set_bump_or_normal_map(TextureMap map, float strength, const Character& character, Material& material) {
    if (map.image == kNoImage || !holds_normals(character.images[map.image])) {
        material.bump_height = 0.01F * strength;
        material.map(MapRole::Bump) = std::move(map);
    } else if (!material.has_map(MapRole::Normal)) {
        material.map(MapRole::Normal) = std::move(map);
    } else {
        return material.map(MapRole::Normal).image == map.image;
    }
    return true;
}

void set_opacity_map(TextureMap map, const Character& character, Material& material) {
    if (map.image != kNoImage && map.channel == 0) {
        const Image& image = character.images[map.image];
        const bool is_color_map = map.image == material.map(MapRole::BaseColor).image;
        map.channel = inspect_image(image)->has_alpha && (is_color_map || !is_opaque_grey(image)) ? 3 : 0;
        // Maya wires a colour map to transparency whether it has alpha or not.
        if (map.channel == 0 && is_color_map) {
            return;
        }
    }
    material.map(MapRole::Opacity) = std::move(map);
}

void set_opacity(float opacity, bool is_mapped, Character& character, Material& material) {
    if (!is_mapped && opacity < 0.01F) {
        character.warn(
            "invisible-material",
            "Material '" + material.name + "' is fully transparent, and is shown opaque. Check its opacity.");
    }
    material.base_color.a = is_mapped || !(opacity >= 0.01F) ? 1.0F : std::min(opacity, 1.0F);
    if (material.base_color.a < 0.999F || material.has_map(MapRole::Opacity)) {
        material.alpha_mode = AlphaMode::Blend;
    }
}

float roughness_of_shininess(float exponent) {
    return std::clamp(std::pow(2.0F / (exponent + 2.0F), 0.25F), 0.3F, 0.75F);
}

void set_phong_specular(const glm::vec3& color, Material& material) {
    const float peak = std::max({color.r, color.g, color.b});
    material.specular_weight = std::clamp(2.0F * peak, 0.0F, 1.0F);
    material.specular_color = peak > 0.0F ? color / peak : glm::vec3(1.0F);
}

}  // namespace sinew
