#include "engine/render/gpu_materials.h"

#include <algorithm>

namespace sinew {
namespace {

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

void upload(const GlTexture& texture, Picture& picture, bool is_srgb) {
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    while (std::max(picture.width, picture.height) > largest) {
        picture = halved(picture);
    }
    bind_texture(kUploadUnit, GL_TEXTURE_2D, texture.id());
    glTexImage2D(GL_TEXTURE_2D, 0, is_srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, picture.width, picture.height, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
    glGenerateMipmap(GL_TEXTURE_2D);
}

/// The head-on reflectance of a surface with this index of refraction, in air.
float reflectance_of(float ior) {
    return std::pow((ior - 1) / (ior + 1), 2.0F);
}

}  // namespace

GpuMaterials::GpuMaterials(const Character& character, std::vector<Picture> pictures)
    : character_(&character) {
    for (const Material& material : character.materials) {
        Bound& bound = bound_.emplace_back();
        bound.features = (material.alpha_mode != AlphaMode::Opaque ? kAlpha : 0U) |
                         (material.transmission > 0.0F && !material.is_unlit ? kGlass : 0U) |
                         (material.is_double_sided ? 0U : kCullsBack) | (material.is_unlit ? kUnlit : 0U) |
                         (material.is_flat_shaded ? kFlatShaded : 0U);
    }
    for (std::int32_t image = 0; image < std::ssize(pictures); ++image) {
        add_picture(image, std::move(pictures[image]));
    }
}

void GpuMaterials::add_picture(std::int32_t image, Picture picture) {
    for (std::size_t i = 0; i < bound_.size() && !picture.pixels.empty(); ++i) {
        const Material& material = character_->materials[i];
        const auto add = [&](const TextureMap& map, std::size_t slot, bool is_color) {
            if (map.image == image && map.uv_set < kShownUvSets) {
                add_map(map, slot, is_color, picture, bound_[i]);
            }
        };
        for (std::size_t role = 0; role < kMapRoleCount; ++role) {
            add(material.maps[role], role, holds_color(static_cast<MapRole>(role)));
        }
        for (std::size_t layer = 0; layer < material.color_layers.size(); ++layer) {
            add(material.color_layers[layer].map, kMapRoleCount + layer, true);
        }
    }
}

void GpuMaterials::add_map(const TextureMap& map, std::size_t slot, bool holds_color, Picture& picture,
                           Bound& bound) {
    // Alpha is linear in either kind of texture, so it shares the colour map's. An HDR image was encoded as
    // sRGB whatever it holds.
    const bool is_srgb =
        holds_color || map.channel == 3 || inspect_image(character_->images[map.image])->is_hdr;
    const auto [entry, is_new] = textures_.try_emplace({map.image, is_srgb});
    if (is_new) {
        upload(entry->second, picture, is_srgb);
    }
    bound.features |= (1U << slot) | (map.uv_set > 0 ? kMoreUvs : 0U);
    bound.textures[slot] = entry->second.id();
    bound.samplers[slot] = sampler_for(map);
    bound.uv_transforms[slot] = map.uv_transform;
    bound.uv_sets[slot] = map.uv_set;
    bound.channels[slot][map.channel] = 1.0F;
}

GLuint GpuMaterials::sampler_for(const TextureMap& map) {
    constexpr std::array<GLint, 3> kWraps = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    // By `MipFilter`, and then by `Filter`.
    constexpr std::array<std::array<GLint, 2>, 3> kFilters = {
        {{GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_LINEAR},
         {GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_NEAREST},
         {GL_LINEAR, GL_NEAREST}}};
    const GLuint sampler = samplers_[{map.wrap_u, map.wrap_v, map.magnify, map.minify, map.mipmaps}].id();
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, kWraps[static_cast<std::size_t>(map.wrap_u)]);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, kWraps[static_cast<std::size_t>(map.wrap_v)]);
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER,
                        kFilters.back()[static_cast<std::size_t>(map.magnify)]);
    glSamplerParameteri(
        sampler, GL_TEXTURE_MIN_FILTER,
        kFilters[static_cast<std::size_t>(map.mipmaps)][static_cast<std::size_t>(map.minify)]);
    return sampler;
}

void GpuMaterials::flip_normals(const std::set<std::string>& names) {
    for (std::size_t material = 0; material < bound_.size(); ++material) {
        bound_[material].green_sign = names.contains(character_->materials[material].name) ? -1.0F : 1.0F;
    }
}

void GpuMaterials::bind(const Program& program, std::uint32_t material) const {
    const Material& source = character_->materials[material];
    const Bound& bound = bound_[material];
    for (std::size_t slot = 0; slot < kShaderMaps; ++slot) {
        if (bound.textures[slot] != 0) {
            bind_texture(kFirstMapUnit + static_cast<GLint>(slot), GL_TEXTURE_2D, bound.textures[slot],
                         bound.samplers[slot]);
        }
    }
    std::array<glm::vec4, kMostColorLayers> layers{};
    for (std::size_t i = 0; i < source.color_layers.size(); ++i) {
        layers[i][static_cast<int>(source.color_layers[i].blend)] = 1.0F;
        layers[i].w = source.color_layers[i].opacity;
    }
    program.set("u_uv_transforms", bound.uv_transforms);
    program.set("u_uv_sets", bound.uv_sets);
    program.set("u_channels", bound.channels);
    program.set("u_layers", layers);
    program.set("u_base_color", source.base_color);
    program.set("u_vertex_color_share", source.uses_vertex_colors ? 1.0F : 0.0F);
    program.set("u_emissive", source.is_unlit ? glm::vec3(0.0F) : source.emissive);
    program.set("u_roughness", glm::vec2(source.has_gloss_map ? 1.0F : 0.0F, source.roughness));
    program.set("u_metallic", std::clamp(source.metallic, 0.0F, 1.0F));
    program.set("u_normal_strength", source.normal_strength * glm::vec2(1.0F, bound.green_sign));
    program.set("u_bump_height", source.bump_height);
    program.set("u_occlusion_strength", source.occlusion_strength);
    program.set("u_specular", glm::max(glm::vec4(reflectance_of(source.ior) * source.specular_color,
                                                 source.specular_weight),
                                       0.0F));
    program.set("u_transmission", std::clamp(source.transmission, 0.0F, 1.0F));
    program.set("u_alpha_cutoff",
                source.alpha_mode == AlphaMode::Mask ? std::max(source.alpha_cutoff, 0.0F) : -1.0F);
}

}  // namespace sinew
