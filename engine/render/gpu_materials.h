#pragma once

#include <map>
#include <set>

#include "engine/render/draw_data.h"
#include "engine/render/program.h"

namespace sinew {

/// A character's materials with their textures. The character must outlive it.
class GpuMaterials {
public:
    /// `pictures` are the character's images, decoded. A map whose picture is empty is left out.
    GpuMaterials(const Character& character, std::vector<Picture> pictures);

    /// Shows the maps of an image that was left out.
    void add_picture(std::int32_t image, Picture picture);

    /// The `ShaderFeature` bits of all that a material has.
    [[nodiscard]] std::uint32_t features(std::uint32_t material) const { return bound_[material].features; }

    /// From now on the normal maps of the materials with these names have their green inverted.
    void flip_normals(const std::set<std::string>& names);

    /// `program` must be in use.
    void bind(const Program& program, std::uint32_t material) const;

private:
    /// By the shader's numbers for the maps.
    struct Bound {
        std::uint32_t features = 0;
        float green_sign = 1.0F;
        std::array<GLuint, kShaderMaps> textures{};  ///< 0 where there is no map.
        std::array<GLuint, kShaderMaps> samplers{};
        std::array<glm::mat3x2, kShaderMaps> uv_transforms{};
        std::array<int, kShaderMaps> uv_sets{};
        std::array<glm::vec4, kShaderMaps> channels{};
    };

    void add_map(const TextureMap& map, std::size_t slot, bool holds_color, Picture& picture, Bound& bound);
    GLuint sampler_for(const TextureMap& map);

    const Character* character_;
    std::map<std::pair<std::int32_t, bool>, GlTexture> textures_;  ///< By image, and whether it is in sRGB.
    std::map<std::tuple<Wrap, Wrap, Filter, Filter, MipFilter>, GlSampler> samplers_;
    std::vector<Bound> bound_;
};

}  // namespace sinew
