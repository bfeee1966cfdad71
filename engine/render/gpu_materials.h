#pragma once

#include <map>

#include "engine/asset/character.h"
#include "engine/render/program.h"

namespace sinew {

/// A character's materials with their textures. The character must outlive it.
class GpuMaterials {
public:
    /// `pictures` are the character's images, decoded. A map whose picture is empty is left out.
    GpuMaterials(const Character& character, std::vector<Picture> pictures);

    /// The `ShaderFeature` bits of a material's maps and alpha.
    [[nodiscard]] std::uint32_t features(std::uint32_t material) const;

    /// `program` must be in use.
    void bind(const Program& program, std::uint32_t material) const;

private:
    using MapTextures = std::array<GLuint, kMapRoleCount>;

    const Character* character_;
    std::map<std::pair<std::int32_t, bool>, GlTexture> textures_;  ///< By image, and whether it holds colour.
    std::vector<MapTextures> textures_of_material_;                ///< 0 where there is no map.
    std::array<GlSampler, 9> samplers_;                            ///< By wrapping in U and in V.
};

}  // namespace sinew
