#include "engine/asset/texture_sampling.h"

#include <algorithm>
#include <cmath>

#include <glm/glm.hpp>

namespace sinew {
namespace {

std::size_t wrapped_texel(float place, Wrap wrap, int size) {
    if (wrap == Wrap::Repeat) {
        place = glm::fract(place);
    } else if (wrap == Wrap::Mirror) {
        place = 1.0F - std::abs(2.0F * glm::fract(place / 2.0F) - 1.0F);
    }
    const auto side = static_cast<float>(size);
    return place > 0.0F ? static_cast<std::size_t>(std::min(place * side, side - 1.0F)) : 0;
}

}  // namespace

const std::uint8_t* texel_at(const Picture& picture, const TextureMap& map, const glm::vec2& uv) {
    const glm::vec2 place = map.uv_transform * glm::vec3(uv, 1.0F);
    return &picture.pixels[4 * (wrapped_texel(1.0F - place.y, map.wrap_v, picture.height) * picture.width +
                                wrapped_texel(place.x, map.wrap_u, picture.width))];
}

TextureMap relative_to(const TextureMap& base, TextureMap map) {
    const glm::mat3 texture_from_uv(base.uv_transform);
    map.uv_transform =
        map.uv_transform == base.uv_transform || !std::isnormal(glm::determinant(texture_from_uv))
            ? glm::mat3x2(1.0F)
            : map.uv_transform * glm::inverse(texture_from_uv);
    return map;
}

bool repeats_with_base(const TextureMap& relative) {
    const glm::vec4 axes(relative.uv_transform[0], relative.uv_transform[1]);
    return glm::distance(axes, glm::round(axes)) < 1e-4F;
}

}  // namespace sinew
