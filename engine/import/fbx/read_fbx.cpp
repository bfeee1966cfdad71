#include <algorithm>
#include <cstdlib>

#include "engine/core/grouping.h"
#include "engine/import/assimp/materials.h"
#include "engine/import/assimp/meshes.h"
#include "engine/import/assimp/scene_reader.h"
#include "engine/import/fbx/assimp_input.h"
#include "engine/import/fbx/deformers.h"
#include "engine/import/fbx/textures.h"
#include "engine/import/formats.h"

namespace sinew {
namespace {

using namespace fbx;

/// The control point of each of Assimp's vertices. Only vertices of one control point may be welded: others
/// that coincide with them may be bound to other joints.
std::vector<std::uint32_t> control_points(const AssimpMeshes& parts) {
    std::vector<std::uint32_t> points;
    for (const aiMesh* part : parts) {
        if (!part->HasTextureCoords(0)) {
            fail("the file is damaged: a mesh has fewer vertices than it states", "Export it again.");
        }
        for (const aiVector3D& number : std::span(part->mTextureCoords[0], part->mNumVertices)) {
            points.push_back(static_cast<std::uint32_t>(number.x) +
                             static_cast<std::uint32_t>(number.y) * kPointsPerRow);
        }
    }
    return points;
}

Property visibility_of(const Mesh& mesh, const std::vector<const Object*>& chain) {
    const bool is_visible = std::ranges::all_of(
        chain, [](const Object* model) { return model->properties.number("Visibility", 1.0) >= 0.5; });
    return {.kind = PropertyKind::Visibility, .owner = mesh.name, .rest = is_visible ? 1.0F : 0.0F};
}

/// Assimp makes the triangles and materials; the document then supplies what deforms and hides them.
std::vector<PropertySource> read_meshes(const SourceFile& file, const ObjectGraph& graph,
                                        const Settings& settings, const Hierarchy& hierarchy,
                                        Character& character) {
    std::vector<const Object*> models;
    std::ranges::copy_if(hierarchy.models, std::back_inserter(models),
                         [](const Object* model) { return geometry_of(*model) != nullptr; });
    if (models.empty()) {
        return {};
    }
    const AssimpScene scene = read_with_assimp(file, ".fbx", write_assimp_input(graph, models));
    const auto dialect = settings.is_from_blender ? MaterialDialect::BlenderFbx : MaterialDialect::Phong;
    read_materials(*scene, dialect, file.path, character, [&](const std::string& id) {
        const Object* texture = graph.find(std::strtoll(id.c_str(), nullptr, 10));
        return texture != nullptr ? read_texture(graph, *texture) : TextureSource{};
    });

    const std::vector<glm::mat4> model_from_joint = plain_rest_matrices(character.skeleton);
    std::vector<PropertySource> sources;
    for (const aiNode* node : std::span(scene->mRootNode->mChildren, scene->mRootNode->mNumChildren)) {
        const Object& model = *models.at(std::strtoul(node->mName.C_Str(), nullptr, 10));
        const AssimpMeshes parts = meshes_of(*scene, *node);
        const std::vector<std::uint32_t> points = control_points(parts);
        Mesh mesh{.name = model.name, .joint = hierarchy.joint_of.at(&model)};
        const std::vector<std::uint32_t> point_of_vertex =
            gather(points, read_geometry(parts, 1, points, mesh));
        sources.push_back({.models = visibility_chain(hierarchy, character.skeleton, mesh.joint)});
        mesh.visibility = character.add(visibility_of(mesh, sources.back().models));
        read_skin(*geometry_of(model), hierarchy, point_of_vertex, model_from_joint, mesh, character);
        read_morphs(*geometry_of(model), point_of_vertex, mesh, character, sources);
        character.meshes.push_back(std::move(mesh));
    }
    return sources;
}

}  // namespace

Draft read_fbx(const SourceFile& file) {
    const Document document = parse_document(file.bytes);
    const ObjectGraph graph(document);
    const Settings settings = read_settings(document);
    Draft draft{.space = settings.space, .guessed_code_page = document.guessed_code_page};
    if (!document.ends_properly) {
        draft.character.warn("cut-short",
                             "The file does not end as FBX files do, and may be cut short. Copy or "
                             "export it again if anything is missing.");
    }
    const Hierarchy hierarchy = read_hierarchy(graph, draft.character);
    const std::vector<PropertySource> sources =
        read_meshes(file, graph, settings, hierarchy, draft.character);
    file.report(0.7F, "Reading clips");
    read_clips(graph, settings, hierarchy, sources, draft.character);
    return draft;
}

}  // namespace sinew
