#include "engine/render/gpu_materials.h"

#include <algorithm>

namespace sinew {
namespace {

constexpr std::array<GLint, 3> kWrapModes = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};

Picture halved(const Picture& picture) {
    Picture half{(picture.width + 1) / 2, (picture.height + 1) / 2, {}};
    half.pixels.reserve(std::size_t{4} * half.width * half.height);
    for (std::size_t y = 0; y < static_cast<std::size_t>(picture.height); y += 2) {
        for (std::size_t x = 0; x < static_cast<std::size_t>(picture.width); x += 2) {
            const auto* pixel = &picture.pixels[4 * (y * picture.width + x)];
            half.pixels.insert(half.pixels.end(), pixel, pixel + 4);
        }
    }
    return half;
}

void upload(const GlTexture& texture, Picture& picture, bool holds_color) {
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    while (std::max(picture.width, picture.height) > largest) {
        picture = halved(picture);
    }
    glBindTexture(GL_TEXTURE_2D, texture.id());
    glTexImage2D(GL_TEXTURE_2D, 0, holds_color ? GL_SRGB8_ALPHA8 : GL_RGBA8, picture.width, picture.height, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
    glGenerateMipmap(GL_TEXTURE_2D);
}

}  // namespace

GpuMaterials::GpuMaterials(const Character& character, std::vector<Picture> pictures)
    : character_(&character) {
    for (const Material& material : character.materials) {
        MapTextures& own = textures_of_material_.emplace_back();
        for (std::size_t index = 0; index < kMapRoleCount; ++index) {
            const TextureMap& map = material.maps[index];
            if (map.image == kNoImage || pictures[map.image].pixels.empty()) {
                continue;
            }
            // Alpha is linear in either kind of texture, so it shares the colour map's.
            const auto role = static_cast<MapRole>(index);
            const bool holds_color =
                role == MapRole::BaseColor || role == MapRole::Emissive || map.channel == 3;
            const auto [entry, is_new] = textures_.try_emplace({map.image, holds_color});
            if (is_new) {
                upload(entry->second, pictures[map.image], holds_color);
            }
            own[index] = entry->second.id();
        }
    }
    for (std::size_t i = 0; i < samplers_.size(); ++i) {
        glSamplerParameteri(samplers_[i].id(), GL_TEXTURE_WRAP_S, kWrapModes[i / 3]);
        glSamplerParameteri(samplers_[i].id(), GL_TEXTURE_WRAP_T, kWrapModes[i % 3]);
        glSamplerParameteri(samplers_[i].id(), GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    }
}

std::uint32_t GpuMaterials::features(std::uint32_t material) const {
    std::uint32_t bits = character_->materials[material].alpha_mode != AlphaMode::Opaque ? kAlpha : 0U;
    for (std::size_t role = 0; role < kMapRoleCount; ++role) {
        bits |= textures_of_material_[material][role] != 0 ? kFirstMap << role : 0U;
    }
    return bits;
}

void GpuMaterials::bind(const Program& program, std::uint32_t material) const {
    const Material& source = character_->materials[material];
    std::array<glm::mat3x2, kMapRoleCount> transforms{};
    std::array<glm::vec4, kMapRoleCount> channels{};
    for (GLint role = 0; role < static_cast<GLint>(kMapRoleCount); ++role) {
        const TextureMap& map = source.maps[role];
        const GlSampler& sampler =
            samplers_[3 * static_cast<std::size_t>(map.wrap_u) + static_cast<std::size_t>(map.wrap_v)];
        bind_texture(kFirstMapUnit + role, GL_TEXTURE_2D, textures_of_material_[material][role],
                     sampler.id());
        transforms[role] = map.uv_transform;
        channels[role][map.channel] = 1.0F;
    }
    program.set("u_uv_transforms", transforms);
    program.set("u_channels", channels);
    program.set("u_base_color", source.base_color);
    program.set("u_emissive", source.emissive);
    program.set("u_roughness", source.roughness);
    program.set("u_metallic", std::clamp(source.metallic, 0.0F, 1.0F));
    program.set("u_normal_strength", source.normal_strength);
    program.set("u_vertex_color_share", source.uses_vertex_colors ? 1.0F : 0.0F);
}

}  // namespace sinew
