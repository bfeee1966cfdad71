#pragma once

#include "engine/export/fbx/bake_curves.h"
#include "engine/export/fbx/document_builder.h"
#include "engine/platform/files.h"

// The parts of an FBX document, each of which has a file here.
namespace sinew::fbx_export {

/// A mesh, on a model of its own.
struct PlacedMesh {
    const Mesh& mesh;
    std::size_t member;
    std::size_t node;  ///< The node that holds it, or whose child does.
    Id model = 0;
    /// Its vertices are written in the model's space, so that every program finds them in one place.
    glm::dmat4 node_from_mesh{1.0};
};

/// What a curve node animates: one channel, or three.
struct AnimatedProperty {
    Id object;
    std::string_view property;
    std::string_view curve_node;  ///< Its name.
    std::size_t first_channel;
    std::size_t channel_count;
    bool is_always_keyed = false;  ///< Otherwise a take that leaves it at rest has no curve for it.
};

/// What `write_models` has made.
struct Models {
    std::vector<Id> of_node;
    std::vector<PlacedMesh> meshes;
    std::vector<AnimatedProperty> properties;
};

/// Writes a model for each node, and the bind pose.
Models write_models(const FileRig& rig, DocumentBuilder& document);

/// The points of a mesh that FBX deforms. Vertices that only a seam splits share one.
struct ControlPoints {
    Id geometry = 0;
    std::vector<std::uint32_t> vertices;  ///< The first vertex of each.
    std::vector<std::int32_t> of_vertex;
};

/// Each material of the mesh once, in the order in which its model must list them.
std::vector<std::uint32_t> materials_of(const Mesh& mesh);
/// Writes the triangles and their layers.
ControlPoints write_geometry(const PlacedMesh& placed, const FileRig& rig, DocumentBuilder& document);
/// The name by which a texture picks one of a mesh's UV sets.
std::string uv_set_name(std::size_t set);
/// From the engine's lengths and normals in a mesh's space to the file's in its model's.
glm::dmat3 linear_part(const PlacedMesh& placed, const FileSpace& space);

void write_skin(const PlacedMesh& placed, const ControlPoints& points, const FileRig& rig,
                std::span<const Id> models, DocumentBuilder& document);
/// Appends the weights of the shapes to `properties`.
void write_shapes(const PlacedMesh& placed, const ControlPoints& points, const FileRig& rig,
                  std::vector<AnimatedProperty>& properties, DocumentBuilder& document);

/// `start` is the time of its first frame on the artist's timeline, in seconds.
void write_take(const std::string& name, double start, const BakedCurves& curves, const Channels& rest,
                std::span<const AnimatedProperty> properties, DocumentBuilder& document);

/// If the character's file is an FBX, reports what it holds that import passes over, since no viewer needs
/// it.
void report_source_losses(const Path& source, bool has_meshes, DocumentBuilder& document);

/// The X, Y and Z of each vector in turn.
inline std::span<const double> numbers_of(const std::vector<glm::dvec3>& vectors) {
    return {reinterpret_cast<const double*>(vectors.data()), 3 * vectors.size()};
}

}  // namespace sinew::fbx_export
