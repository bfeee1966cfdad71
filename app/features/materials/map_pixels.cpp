#include "app/features/materials/materials.h"

namespace sinew {

std::shared_ptr<const Pixels> pixels_of(const Image& image, int channel, int most_side) {
    const Picture picture = decode_image(image).or_throw();
    const glm::ivec2 size(picture.width, picture.height);
    const int shrink = (std::max(size.x, size.y) + most_side - 1) / most_side;
    Pixels pixels{(size + shrink - 1) / shrink};
    pixels.rgba.reserve(std::size_t{4} * pixels.size.x * pixels.size.y);
    for (int top = 0; top < size.y; top += shrink) {
        for (int left = 0; left < size.x; left += shrink) {
            const glm::ivec2 end = glm::min(glm::ivec2(left, top) + shrink, size);
            glm::ivec4 sum(0);
            for (int y = top; y < end.y; ++y) {
                for (int x = left; x < end.x; ++x) {
                    const std::uint8_t* texel =
                        &picture.pixels[4 * (static_cast<std::size_t>(y) * size.x + x)];
                    sum += glm::ivec4(texel[0], texel[1], texel[2], texel[3]);
                }
            }
            const glm::ivec4 mean = sum / ((end.x - left) * (end.y - top));
            for (int i = 0; i < 3; ++i) {
                pixels.rgba.push_back(static_cast<std::uint8_t>(mean[channel == kAllChannels ? i : channel]));
            }
            pixels.rgba.push_back(UINT8_MAX);
        }
    }
    return std::make_shared<const Pixels>(std::move(pixels));
}

namespace {

using Edge = std::array<float, 4>;

/// A triangle that lies in a repeat of the image is brought home to it.
void add_edges(const Mesh& mesh, const MeshSection& section, const TextureMap& map,
               std::vector<Edge>& edges) {
    const std::span<const glm::vec2> uvs = mesh.uv_set(map.uv_set);
    const glm::vec2 repeats(map.wrap_u == Wrap::Repeat ? 1 : 0, map.wrap_v == Wrap::Repeat ? 1 : 0);
    for (std::uint32_t first = 0; first < section.index_count && !uvs.empty(); first += 3) {
        std::array<glm::vec2, 3> corners{};
        for (std::size_t i = 0; i < 3; ++i) {
            corners[i] = map.uv_transform * glm::vec3(uvs[mesh.indices[section.first_index + first + i]], 1);
        }
        const glm::vec2 tile = repeats * glm::floor((corners[0] + corners[1] + corners[2]) / 3.0F);
        for (std::size_t i = 0; i < 3 && std::isfinite(tile.x + tile.y); ++i) {
            const glm::vec2 a = corners[i] - tile;
            const glm::vec2 b = corners[(i + 1) % 3] - tile;
            edges.push_back(std::min(Edge{a.x, 1 - a.y, b.x, 1 - b.y}, Edge{b.x, 1 - b.y, a.x, 1 - a.y}));
        }
    }
}

}  // namespace

UvLayout uv_layout_of(const Character& character, std::uint32_t material, const TextureMap& map) {
    std::vector<Edge> edges;
    for (const Mesh& mesh : character.meshes) {
        for (const MeshSection& section : mesh.sections) {
            if (section.material == material) {
                add_edges(mesh, section, map, edges);
            }
        }
    }
    std::ranges::sort(edges);
    UvLayout layout;
    for (auto edge = edges.begin(); edge != edges.end();) {
        const auto next = std::find_if(edge, edges.end(), [&](const Edge& other) { return other != *edge; });
        (next - edge == 1 ? layout.borders : layout.inner)
            .emplace_back((*edge)[0], (*edge)[1], (*edge)[2], (*edge)[3]);
        edge = next;
    }
    return layout;
}

}  // namespace sinew
