#pragma once

#include <array>
#include <functional>

#include "engine/scene/flat_layers.h"
#include "engine/skinning/partition.h"

// A character laid out for the GPU. Making it is slow and needs no context, so it is done while loading.
namespace sinew {

/// A vertex as shaders/skinning.glsl reads it.
struct GpuVertex {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec4 tangent;
    glm::vec2 uv;
    glm::vec4 color;
    std::array<std::uint16_t, kShaderInfluences> joints;
    glm::vec4 weights;
    float dual_share;
    std::uint32_t vertex;
    std::array<glm::vec2, kShownUvSets - 1> more_uvs;
};

/// All the shapes of a mesh, in the sparse form that shaders/skinning.glsl describes.
struct MorphTable {
    std::vector<glm::uvec2> blocks;
    std::vector<std::array<glm::vec3, 2>> deltas;
    std::vector<std::vector<std::uint32_t>> first_block;  ///< By morph and target.
};

struct MeshDrawData {
    std::vector<MeshPart> parts;
    std::vector<std::vector<GpuVertex>> vertices;  ///< For each part.
    MorphTable morphs;
};

struct DrawData {
    std::vector<MeshDrawData> meshes;
    std::vector<Picture> pictures;  ///< For each image. One that is not shown, or does not decode, is empty.
    FlatLayers layers;
    std::vector<Warning> warnings;
};

/// Three vertices for each of the part's triangles, so that a shader can tell its corners apart.
std::vector<GpuVertex> interleave_corners(const Mesh& mesh, const MeshPart& part);
/// Interleaves the vertices for one palette of all the skin's bindings, however many they are.
std::vector<GpuVertex> interleave_whole(const Mesh& mesh);

MeshDrawData prepare_mesh(const Mesh& mesh);
/// On all cores.
DrawData prepare_draw_data(const Character& character);

// These are the two halves of that, so that a character can be drawn before its textures are decoded.

DrawData prepare_geometry(const Character& character);
/// Gives `take` each image that a material shows, on any thread, until it returns false. Returns a warning
/// for each that does not decode.
std::vector<Warning> decode_textures(const Character& character,
                                     const std::function<bool(std::int32_t image, Picture)>& take);

/// How many pixels `decode_textures` will give.
std::size_t count_texels(const Character& character);

}  // namespace sinew
