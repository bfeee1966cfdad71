#include <algorithm>

#include <glm/gtc/type_ptr.hpp>

#include "engine/asset/limits.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/assimp/materials.h"
#include "engine/import/assimp/meshes.h"
#include "engine/import/assimp/nodes.h"
#include "engine/import/assimp/scene_reader.h"
#include "engine/import/gltf/clips.h"
#include "engine/import/gltf/plain_file.h"
#include "engine/import/not_shown.h"

namespace sinew {
namespace {

using gltf::at;

Transform read_rest(const tinygltf::Node& node, const std::string& name, Character& character) {
    if (node.matrix.size() == 16) {
        return rest_from_matrix(glm::make_mat4(node.matrix.data()), name, character);
    }
    Transform rest;
    if (node.translation.size() == 3) {
        rest.translation = glm::make_vec3(node.translation.data());
    }
    if (node.rotation.size() == 4) {
        rest.rotation = glm::dquat(node.rotation[3], glm::make_vec3(node.rotation.data()));
    }
    if (node.scale.size() == 3) {
        rest.scale = glm::make_vec3(node.scale.data());
    }
    return rest;
}

/// Assimp crashes on some valid skins, and what it makes of skins and clips is not used. So it is given the
/// file with those members misspelt. Their length stays, and with it the layout of a GLB.
std::string without_skins_and_clips(std::string_view bytes) {
    const std::string_view json = gltf::chunks_of(bytes).json;
    std::string edited(bytes);
    for (const std::string_view key : {"\"skin\"", "\"skins\"", "\"animations\""}) {
        for (std::size_t at = json.find(key); at != std::string_view::npos; at = json.find(key, at + 1)) {
            if (trim(json.substr(at + key.size(), 64)).starts_with(':')) {
                edited[json.data() - bytes.data() + at + 1] = '_';
            }
        }
    }
    return edited;
}

/// Assimp makes the meshes and materials. Nodes and skins come from the document, because Assimp finds joints
/// by name, keeps one skin for each mesh, and reads only four weights.
class GltfConverter {
public:
    GltfConverter(const tinygltf::Model& model, Character& character)
        : model_(model), character_(character), joint_of_node_(model.nodes.size(), kNoJoint) {}

    /// Before Assimp sees the file, so that a cycle is caught here.
    void read_nodes() {
        limits::require_at_most(model_.nodes.size(), limits::kJoints, "joints");
        std::vector<std::pair<int, std::int32_t>> pending;
        const auto push = [&](const std::vector<int>& nodes, std::int32_t parent) {
            std::for_each(nodes.rbegin(), nodes.rend(),
                          [&](int node) { pending.emplace_back(node, parent); });
        };
        if (!model_.scenes.empty()) {
            push(at(model_.scenes, std::max(model_.defaultScene, 0)).nodes, kNoJoint);
        }
        while (!pending.empty()) {
            const auto [index, parent] = pending.back();
            pending.pop_back();
            const tinygltf::Node& node = at(model_.nodes, index);
            const std::string name = node.name.empty() ? "Node " + std::to_string(index) : node.name;
            if (joint_of_node_[index] != kNoJoint) {
                fail("node '" + name + "' has two parents or is its own ancestor",
                     "Mend the parenting and export again.");
            }
            joint_of_node_[index] = static_cast<std::int32_t>(character_.skeleton.add(
                {.name = name, .parent = parent, .rest = read_rest(node, name, character_)}));
            nodes_.push_back(&node);
            push(node.children, joint_of_node_[index]);
        }
    }

    /// Assimp's tree has the document's shape, under a root of its own when the scene has several.
    void read_meshes(const aiScene& scene) {
        const std::vector<std::int32_t>& parents = character_.skeleton.parents;
        std::vector<const aiNode*> twins;
        for (std::vector<const aiNode*> pending = {scene.mRootNode}; !pending.empty();) {
            const aiNode* node = twins.emplace_back(pending.back());
            pending.pop_back();
            const std::span children(node->mChildren, node->mNumChildren);
            pending.insert(pending.end(), children.rbegin(), children.rend());
        }
        const std::size_t skipped = std::ranges::count(parents, kNoJoint) == 1 ? 0 : 1;
        const std::vector<glm::mat4> model_from_joint = plain_rest_matrices(character_.skeleton);
        for (std::uint32_t joint = 0; joint < nodes_.size() && joint + skipped < twins.size(); ++joint) {
            if (const AssimpMeshes parts = meshes_of(scene, *twins[joint + skipped]); !parts.empty()) {
                read_mesh(parts, joint);
                place_bind_pose(model_from_joint, character_.meshes.back().skin);
            }
        }
    }

    void finish() {
        std::vector<std::uint32_t> skin_joints;
        for (const tinygltf::Skin& skin : model_.skins) {
            for (const int node : skin.joints) {
                if (const std::int32_t joint = at(joint_of_node_, node); joint != kNoJoint) {
                    skin_joints.push_back(joint);
                }
            }
        }
        mark_bones(skin_joints, character_);
        gltf::read_clips(model_, joint_of_node_, character_);
        warn_not_shown({{"camera", model_.cameras.size()}, {"light", model_.lights.size()}}, character_);
    }

private:
    void read_mesh(const AssimpMeshes& parts, std::uint32_t joint) {
        const tinygltf::Node& node = *nodes_[joint];
        const tinygltf::Mesh& source = at(model_.meshes, node.mesh);
        Mesh mesh{.name = node.name.empty() && !source.name.empty() ? source.name
                                                                    : character_.skeleton.names[joint],
                  .joint = joint};
        const std::vector<std::uint32_t> vertices = read_geometry(parts, 0, {}, mesh);
        vertex_total_ += vertices.size();
        limits::require_at_most(vertex_total_, limits::kVertices, "vertices");
        mesh.visibility =
            character_.add({.kind = PropertyKind::Visibility, .owner = mesh.name, .rest = 1.0F});
        RawSkin raw{.holder = {.joint = joint}, .point_count = vertices.size()};
        if (node.skin >= 0) {
            read_bindings(at(model_.skins, node.skin), raw);
            read_weights(source, raw);
        }
        if (raw.weights.empty()) {
            raw.bindings.clear();
        }
        build_skin(raw, vertices, mesh, character_);
        read_morphs(parts, vertices, mesh, character_);
        for (std::size_t i = 0; i < std::min(node.weights.size(), mesh.morphs.size()); ++i) {
            character_.properties[mesh.morphs[i].property].rest = static_cast<float>(node.weights[i]);
        }
        character_.meshes.push_back(std::move(mesh));
    }

    void read_bindings(const tinygltf::Skin& skin, RawSkin& raw) const {
        const std::vector<float> matrices = skin.inverseBindMatrices >= 0
                                                ? gltf::read_accessor(model_, skin.inverseBindMatrices, 16)
                                                : std::vector<float>();
        for (std::size_t i = 0; i < skin.joints.size(); ++i) {
            const std::int32_t joint = at(joint_of_node_, skin.joints[i]);
            if (joint == kNoJoint) {
                fail("a skin names a joint that is not in the scene",
                     "Export the mesh together with its skeleton.");
            }
            raw.bindings.push_back({static_cast<std::uint32_t>(joint), 16 * i < matrices.size()
                                                                           ? glm::make_mat4(&matrices[16 * i])
                                                                           : glm::mat4(1.0F)});
        }
    }

    void read_weights(const tinygltf::Mesh& source, RawSkin& raw) const {
        std::size_t base = 0;
        for (const tinygltf::Primitive& primitive : source.primitives) {
            const auto accessor = [&](const std::string& name) {
                const auto found = primitive.attributes.find(name);
                return found == primitive.attributes.end() ? -1 : found->second;
            };
            for (int set = 0; accessor("JOINTS_" + std::to_string(set)) >= 0; ++set) {
                const auto slots = gltf::read_accessor(model_, accessor("JOINTS_" + std::to_string(set)), 4);
                const auto weights =
                    gltf::read_accessor(model_, accessor("WEIGHTS_" + std::to_string(set)), 4);
                for (std::size_t i = 0; i < std::min(slots.size(), weights.size()); ++i) {
                    const std::uint32_t slot =
                        slots[i] >= 0 && slots[i] < 1e6F ? static_cast<std::uint32_t>(slots[i]) : ~0U;
                    raw.weights.push_back({static_cast<std::uint32_t>(base + i / 4), {slot, weights[i]}});
                }
            }
            base += accessor("POSITION") >= 0 ? at(model_.accessors, accessor("POSITION")).count : 0;
        }
    }

    const tinygltf::Model& model_;
    Character& character_;
    std::vector<std::int32_t> joint_of_node_;
    std::vector<const tinygltf::Node*> nodes_;  ///< For each joint.
    std::size_t vertex_total_ = 0;
};

}  // namespace

Draft read_gltf(const SourceFile& file) {
    const DecodedText decoded = gltf::is_glb(file.bytes) ? DecodedText() : decode_text(file.bytes);
    const gltf::PlainFile plain(file, gltf::is_glb(file.bytes) ? file.bytes : decoded.text);
    const tinygltf::Model& model = plain.model();
    Draft draft{.space = {.unit = 1.0}, .guessed_code_page = decoded.guessed_code_page};
    GltfConverter converter(model, draft.character);
    converter.read_nodes();
    if (!model.meshes.empty()) {
        const AssimpScene scene = read_with_assimp(file, gltf::is_glb(plain.bytes()) ? ".glb" : ".gltf",
                                                   without_skins_and_clips(plain.bytes()));
        read_materials(*scene, MaterialDialect::Gltf, file.path, draft.character);
        converter.read_meshes(*scene);
    }
    converter.finish();
    return draft;
}

}  // namespace sinew
