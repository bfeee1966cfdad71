#include "engine/import/tile_atlas.h"

#include <algorithm>
#include <climits>

#include <fmt/core.h>
#include <glm/glm.hpp>

#include "engine/asset/limits.h"
#include "engine/asset/texture_sampling.h"
#include "engine/import/textures.h"

namespace sinew {

void make_tile_atlas(const std::map<std::pair<int, int>, std::int32_t>& tiles, bool holds_color,
                     TextureMap& map, Character& character) {
    std::map<std::int32_t, Picture> pictures;
    glm::ivec2 first(INT_MAX);
    glm::ivec2 last(0);
    glm::ivec2 largest(0);
    const auto decode = [&](std::int32_t image) {
        const Picture& picture = pictures[image] =
            (holds_color ? decode_image : decode_data_image)(character.images[image]).or_throw();
        largest = glm::max(largest, {picture.width, picture.height});
    };
    decode(map.image);
    for (const auto& [cell, image] : tiles) {
        first = glm::min(first, {cell.first, cell.second});
        last = glm::max(last, {cell.first, cell.second});
        if (!pictures.contains(image)) {
            decode(image);
        }
    }
    const glm::ivec2 count = last - first + 1;
    const glm::ivec2 cell_size = glm::min(largest, limits::kTextureSide / count);
    if (cell_size != largest) {
        character.warn("not-shown",
                       fmt::format("Not shown: the full size of the tiles of '{}'. Triangles cross their "
                                   "borders, so they share one image. Keep each triangle within a tile.",
                                   map.name));
    }
    Picture atlas{count.x * cell_size.x, count.y * cell_size.y};
    atlas.pixels.resize(std::size_t{4} * atlas.width * atlas.height);
    const TextureMap repeating;
    for (std::size_t pixel = 0; 4 * pixel < atlas.pixels.size(); ++pixel) {
        const glm::vec2 uv = uv_of_pixel(atlas, pixel) * glm::vec2(count);
        const auto tile = tiles.find({first.x + static_cast<int>(uv.x), first.y + static_cast<int>(uv.y)});
        std::copy_n(texel_at(pictures[tile != tiles.end() ? tile->second : map.image], repeating, uv), 4,
                    &atlas.pixels[4 * pixel]);
    }
    map.uv_transform =
        glm::mat3(uv_transform_of(-glm::vec2(first) / glm::vec2(count), 0, 1.0F / glm::vec2(count))) *
        glm::mat3(map.uv_transform);
    map.wrap_u = map.wrap_v = Wrap::Clamp;
    map.image = static_cast<std::int32_t>(character.images.size());
    character.images.push_back({.name = map.name + " and its other tiles",
                                .bytes = encode_png(atlas),
                                .origin = ImageOrigin::Merged});
}

}  // namespace sinew
