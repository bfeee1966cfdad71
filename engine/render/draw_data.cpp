#include "engine/render/draw_data.h"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "engine/platform/threads.h"

namespace sinew {
namespace {

constexpr std::uint32_t kBlockSize = 32;

std::vector<GpuVertex> interleave(const Mesh& mesh, const MeshPart& part) {
    std::vector<std::uint16_t> slot_of_binding(mesh.skin.bindings.size());
    for (std::size_t slot = 0; slot < part.bindings.size(); ++slot) {
        slot_of_binding[part.bindings[slot]] = static_cast<std::uint16_t>(slot);
    }
    std::vector<GpuVertex> vertices;
    vertices.reserve(part.vertices.size());
    for (const std::uint32_t index : part.vertices) {
        const auto own_or = [index](const auto& values, const auto& missing) {
            return values.empty() ? missing : values[index];
        };
        GpuVertex vertex{.position = mesh.positions[index],
                         .normal = mesh.normals[index],
                         .tangent = own_or(mesh.tangents, glm::vec4(1, 0, 0, 1)),
                         .uv = own_or(mesh.uvs, glm::vec2(0.0F)),
                         .color = own_or(mesh.colors, glm::vec4(1.0F)),
                         .joints = {},
                         .weights = glm::vec4(0.0F),
                         .dual_share = own_or(mesh.skin.dual_quaternion_shares, 0.0F),
                         .vertex = index,
                         .more_uvs = {}};
        for (std::size_t set = 1; set < kShownUvSets; ++set) {
            vertex.more_uvs[set - 1] = own_or(mesh.uv_set(set), glm::vec2(0.0F));
        }
        const std::span<const Influence> influences = mesh.skin.of_vertex(index);
        for (int i = 0; i < std::min<std::ptrdiff_t>(std::ssize(influences), kShaderInfluences); ++i) {
            vertex.joints[i] = slot_of_binding[influences[i].binding];
            vertex.weights[i] = influences[i].weight;
        }
        vertices.push_back(vertex);
    }
    return vertices;
}

MorphTable tabulate_morphs(const Mesh& mesh) {
    const std::size_t blocks_per_target = (mesh.positions.size() + kBlockSize - 1) / kBlockSize;
    MorphTable table;
    for (const Morph& morph : mesh.morphs) {
        std::vector<std::uint32_t>& first_blocks = table.first_block.emplace_back();
        for (const MorphTarget& target : morph.targets) {
            const std::uint32_t first = first_blocks.emplace_back(table.blocks.size());
            table.blocks.resize(first + blocks_per_target, glm::uvec2(0));
            for (const MorphDelta& delta : target.deltas) {
                glm::uvec2& block = table.blocks[first + delta.vertex / kBlockSize];
                if (block.x == 0) {
                    block.y = static_cast<std::uint32_t>(table.deltas.size());
                }
                block.x |= 1U << (delta.vertex % kBlockSize);
                table.deltas.push_back({delta.position, delta.normal});
            }
        }
    }
    return table;
}

/// The others were merged into a layered texture, or are kept only for an export.
bool is_shown(std::int32_t image, const Character& character) {
    return std::ranges::any_of(character.materials, [&](const Material& material) {
        return std::ranges::count(material.maps, image, &TextureMap::image) > 0 ||
               std::ranges::any_of(material.color_layers,
                                   [&](const ColorLayer& layer) { return layer.map.image == image; });
    });
}

}  // namespace

std::vector<GpuVertex> interleave_corners(const Mesh& mesh, const MeshPart& part) {
    MeshPart corners{part.bindings, std::vector<std::uint32_t>(part.indices.size())};
    std::ranges::transform(part.indices, corners.vertices.begin(),
                           [&](std::uint32_t index) { return part.vertices[index]; });
    return interleave(mesh, corners);
}

std::vector<GpuVertex> interleave_whole(const Mesh& mesh) {
    MeshPart whole{std::vector<std::uint32_t>(mesh.skin.bindings.size()),
                   std::vector<std::uint32_t>(mesh.positions.size())};
    std::iota(whole.bindings.begin(), whole.bindings.end(), 0U);
    std::iota(whole.vertices.begin(), whole.vertices.end(), 0U);
    return interleave(mesh, whole);
}

MeshDrawData prepare_mesh(const Mesh& mesh) {
    MeshDrawData data{.parts = partition_mesh(mesh), .morphs = tabulate_morphs(mesh)};
    for (const MeshPart& part : data.parts) {
        data.vertices.push_back(interleave(mesh, part));
    }
    return data;
}

DrawData prepare_geometry(const Character& character) {
    DrawData data{.meshes = std::vector<MeshDrawData>(character.meshes.size()),
                  .pictures = std::vector<Picture>(character.images.size()),
                  .layers = find_flat_layers(character)};
    for_each_if_worth_it(triangle_count(character) > 20'000, data.meshes.size(),
                         [&](std::size_t mesh) { data.meshes[mesh] = prepare_mesh(character.meshes[mesh]); });
    return data;
}

std::vector<Warning> decode_textures(const Character& character,
                                     const std::function<bool(std::int32_t, Picture)>& take) {
    std::vector<Warning> warnings(character.images.size());
    std::atomic<bool> goes_on = true;
    for_each_on_all_cores(character.images.size(), [&](std::size_t index) {
        const auto image = static_cast<std::int32_t>(index);
        if (!goes_on || !is_shown(image, character)) {
            return;
        }
        if (Result<Picture> picture = decode_image(character.images[index]); !picture) {
            warnings[index] = {"unreadable-texture", "Texture " + picture.error().message()};
        } else if (!take(image, std::move(*picture))) {
            goes_on = false;
        }
    });
    std::erase_if(warnings, [](const Warning& warning) { return warning.message.empty(); });
    return warnings;
}

std::size_t count_texels(const Character& character) {
    std::size_t count = 0;
    for (std::int32_t image = 0; image < std::ssize(character.images); ++image) {
        if (const Result<ImageHeader> header = inspect_image(character.images[image]);
            header && is_shown(image, character)) {
            count += static_cast<std::size_t>(header->width) * header->height;
        }
    }
    return count;
}

DrawData prepare_draw_data(const Character& character) {
    DrawData data = prepare_geometry(character);
    data.warnings = decode_textures(character, [&](std::int32_t image, Picture picture) {
        data.pictures[image] = std::move(picture);
        return true;
    });
    return data;
}

}  // namespace sinew
