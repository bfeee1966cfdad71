#include <algorithm>
#include <array>
#include <cstdlib>

#include <fmt/core.h>

#include "engine/core/grouping.h"
#include "engine/import/assimp/meshes.h"
#include "engine/import/assimp/scene_reader.h"
#include "engine/import/fbx/assimp_input.h"
#include "engine/import/fbx/deformers.h"
#include "engine/import/fbx/materials.h"
#include "engine/import/fbx/unity_clips.h"
#include "engine/import/fbx/upgrade/upgrade.h"
#include "engine/import/file_lookups.h"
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

void report_unread_layers(const Object& model, Unread& unread) {
    // Normals carry the smoothing, and the last four only help to edit a mesh.
    constexpr std::array<std::string_view, 9> kUnderstood = {"Material",     "Normal",     "Tangent",
                                                             "Binormal",     "Smoothing",  "Visibility",
                                                             "PolygonGroup", "EdgeCrease", "VertexCrease"};
    constexpr std::string_view kLayer = "LayerElement";
    const Record& geometry = *geometry_of(model)->record;
    const std::vector<const Record*> uv_sets = uv_sets_of(model);
    for (const Record& layer : geometry.children) {
        if (!layer.name.starts_with(kLayer) ||
            std::ranges::count(kUnderstood, layer.name.substr(kLayer.size())) > 0 ||
            &layer == &geometry["LayerElementColor"] || std::ranges::count(uv_sets, &layer) > 0) {
            continue;
        }
        unread.add(fmt::format("the {} layer '{}'", layer.name.substr(kLayer.size()), layer["Name"].text()),
                   model.name, "Sinew reads the first colour set, and up to seven UV sets.");
    }
    for (const Object* texture : model.parts_of("Texture")) {
        if (std::ranges::all_of(texture->owners,
                                [](const Link& link) { return link.object->type == "Model"; })) {
            unread.add(fmt::format("the texture '{}', which is on no material and no polygon", texture->name),
                       model.name, "Assign it, and export again.");
        }
    }
    if (const std::string_view culling = (*model.record)["Culling"].text();
        culling.starts_with("CullingOn")) {
        unread.add("the setting " + std::string(culling), model.name,
                   "Both sides are drawn, unless you choose --cull back.");
    }
}

/// Assimp makes the triangles; the document then supplies their materials, and what deforms and hides them.
std::vector<PropertySource> read_meshes(const SourceFile& file, const ObjectGraph& graph,
                                        const Settings& settings, const Hierarchy& hierarchy,
                                        Character& character) {
    std::vector<const Object*> models;
    std::ranges::copy_if(hierarchy.models, std::back_inserter(models),
                         [](const Object* model) { return geometry_of(*model) != nullptr; });
    if (models.empty()) {
        return {};
    }
    bool has_damage = false;
    const AssimpScene scene = read_with_assimp(file, ".fbx", write_assimp_input(graph, models, &has_damage));
    if (has_damage) {
        character.warn("cut-short",
                       "A compressed array of a mesh is damaged, so the mesh may be wrong. Copy or export "
                       "the file again.");
    }
    Unread unread;
    MaterialReader materials(file, graph, settings.is_from_blender, unread, character);

    const std::vector<glm::mat4> model_from_joint = plain_rest_matrices(character.skeleton);
    std::vector<PropertySource> sources;
    for (const aiNode* node : std::span(scene->mRootNode->mChildren, scene->mRootNode->mNumChildren)) {
        const Object& model = *models.at(std::strtoul(node->mName.C_Str(), nullptr, 10));
        const AssimpMeshes parts = meshes_of(*scene, *node);
        const std::vector<std::uint32_t> points = control_points(parts);
        Mesh mesh{.name = model.name, .joint = hierarchy.joint_of.at(&model)};
        mesh.authored_numbers = gather(points, read_geometry(parts, 1, points, mesh));
        for (MeshSection& section : mesh.sections) {
            int number = -1;
            scene->mMaterials[section.material]->Get(kMaterialNumber, 0, 0, number);
            section.material = materials.index_of(number, uv_sets_of(model));
        }
        report_unread_layers(model, unread);
        sources.push_back({.models = visibility_chain(hierarchy, character.skeleton, mesh.joint)});
        mesh.visibility = character.add(visibility_of(mesh, sources.back().models));
        read_skin(*geometry_of(model), hierarchy, mesh.authored_numbers, model_from_joint, mesh, character);
        read_morphs(*geometry_of(model), mesh.authored_numbers, mesh, character, sources);
        character.meshes.push_back(std::move(mesh));
    }
    unread.warn(character);
    return sources;
}

Draft read_fbx_file(const SourceFile& file) {
    const auto parsed = std::make_shared<Document>(parse_document(file.bytes));
    Document& document = *parsed;
    Unread unread;
    upgrade_document(document, unread);
    const auto linked = std::make_shared<const ObjectGraph>(document);
    const ObjectGraph& graph = *linked;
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
    read_clips(graph, settings, hierarchy, sources, draft.character,
               {file.choices.take_range.value_or(TakeRange::Take), read_unity_clips(file, draft.character)});
    unread.warn(draft.character);
    file.discard(linked);
    file.discard(parsed);
    return draft;
}

}  // namespace

Draft read_fbx(const SourceFile& file) {
    return recording_lookups(file, read_fbx_file);
}

}  // namespace sinew
