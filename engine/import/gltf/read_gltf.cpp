#include <algorithm>
#include <numeric>

#include <glm/gtc/type_ptr.hpp>

#include "engine/asset/limits.h"
#include "engine/core/decimal_commas.h"
#include "engine/core/encoding.h"
#include "engine/import/assimp/nodes.h"
#include "engine/import/file_lookups.h"
#include "engine/import/gltf/clips.h"
#include "engine/import/gltf/extensions.h"
#include "engine/import/gltf/members.h"
#include "engine/import/gltf/meshes.h"
#include "engine/import/gltf/plain_file.h"
#include "engine/import/gltf/visibility.h"
#include "engine/import/gltf/vrm.h"
#include "engine/import/gltf/vrm_springs.h"
#include "engine/import/gltf/whole_numbers.h"
#include "engine/import/not_shown.h"

namespace sinew {
namespace {

using namespace gltf;

Transform read_rest(const tinygltf::Node& node, const std::string& name, Character& character) {
    for (const auto& [numbers, count] :
         {std::pair(&node.matrix, 16), {&node.translation, 3}, {&node.rotation, 4}, {&node.scale, 3}}) {
        if (std::ssize(*numbers) > count &&
            std::ranges::all_of(*numbers, [](double x) { return x == std::floor(x); })) {
            fail_decimal_commas("node '" + name + "'");
        }
        if (!numbers->empty() && std::ssize(*numbers) != count) {
            character.warn("bad-transform",
                           "A part of the transform of node '" + name +
                               "' has too many or too few numbers, and was left out. Export it again.");
        }
    }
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

/// Exporters name shapes in the extras of the mesh, or as VRM 0 does, in those of its primitives.
std::string target_name(const Json& mesh, int target) {
    for (const Json* owner : {&mesh, &element(member(mesh, "primitives"), 0)}) {
        if (std::string name = text_in(element(member(member(*owner, "extras"), "targetNames"), target));
            !name.empty()) {
            return name;
        }
    }
    return "Shape " + std::to_string(target);
}

/// `model` is the document as tinygltf parses it, with its buffers. `root` is its JSON, which alone has every
/// extension as it was written.
class GltfConverter {
public:
    GltfConverter(const SourceFile& file, const tinygltf::Model& model, const Json& root,
                  Character& character)
        : model_(model),
          root_(root),
          character_(character),
          materials_(file, model, root, character),
          joint_of_node_(model.nodes.size(), kNoJoint) {}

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
            nodes_.push_back(index);
            is_visible_.push_back(
                member(extension(element(member(root_, "nodes"), index), "KHR_node_visibility"), "visible") !=
                false);
            keep_extras(element(member(root_, "nodes"), index),
                        {Extras::Owner::Joint, static_cast<std::uint32_t>(joint_of_node_[index])},
                        character_);
            push(node.children, joint_of_node_[index]);
        }
    }

    void read_meshes() {
        const std::vector<glm::mat4> model_from_joint = plain_rest_matrices(character_.skeleton);
        for (std::uint32_t joint = 0; joint < nodes_.size(); ++joint) {
            if (model_.nodes[nodes_[joint]].mesh >= 0 && read_mesh(joint)) {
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
        read_clips(model_, root_, joint_of_node_, is_visible_, unread_, character_);
        read_avatar(root_, joint_of_node_, unread_, character_);
        read_springs(root_, joint_of_node_, unread_, character_);
        read_metadata(root_, character_);
        warn_not_shown({{"camera", model_.cameras.size()},
                        {"light", model_.lights.size()},
                        {"other scene", std::max<std::size_t>(model_.scenes.size(), 1) - 1}},
                       character_);
        report_extensions(root_, unread_, character_);
        report_members(root_, unread_);
        unread_.warn(character_);
    }

private:
    /// Returns whether it has any vertices, and so was added.
    bool read_mesh(std::uint32_t joint) {
        const tinygltf::Node& node = model_.nodes[nodes_[joint]];
        const tinygltf::Mesh& source = at(model_.meshes, node.mesh);
        const std::string name =
            node.name.empty() && !source.name.empty() ? source.name : character_.skeleton.names[joint];
        JoinedPrimitives joined = read_primitives(model_, source, name, materials_, unread_);
        Mesh& mesh = joined.mesh;
        if (mesh.positions.empty()) {
            return false;
        }
        limits::require_at_most(vertex_total_ += mesh.positions.size(), limits::kVertices, "vertices");
        mesh.joint = joint;
        const bool is_visible = is_shown(character_.skeleton, is_visible_, static_cast<std::int32_t>(joint));
        mesh.visibility = character_.add(
            {.kind = PropertyKind::Visibility, .owner = name, .rest = is_visible ? 1.0F : 0.0F});
        RawSkin raw{.holder = {.joint = joint}, .point_count = mesh.positions.size()};
        if (node.skin >= 0 && !joined.weights.empty()) {
            read_bindings(at(model_.skins, node.skin), raw);
            raw.weights = std::move(joined.weights);
        }
        std::vector<std::uint32_t> points(mesh.positions.size());
        std::iota(points.begin(), points.end(), 0U);
        build_skin(raw, points, mesh, character_);
        const std::vector<double>& weights = node.weights.empty() ? source.weights : node.weights;
        for (int i = 0; i < std::ssize(joined.targets); ++i) {
            const std::uint32_t property =
                character_.add({.name = target_name(element(member(root_, "meshes"), node.mesh), i),
                                .owner = name,
                                .rest = i < std::ssize(weights) ? static_cast<float>(weights[i]) : 0.0F});
            mesh.morphs.push_back({property, {std::move(joined.targets[i])}});
        }
        keep_mesh_extras(node, joined.primitives);
        character_.meshes.push_back(std::move(mesh));
        return true;
    }

    void keep_mesh_extras(const tinygltf::Node& node, std::span<const int> primitives) {
        const auto index = static_cast<std::uint32_t>(character_.meshes.size());
        const Json& mesh = element(member(root_, "meshes"), node.mesh);
        keep_extras(mesh, {Extras::Owner::Mesh, index}, character_);
        keep_extras(element(member(root_, "skins"), node.skin), {Extras::Owner::Skin, index}, character_);
        for (std::uint32_t section = 0; section < primitives.size(); ++section) {
            keep_extras(element(member(mesh, "primitives"), primitives[section]),
                        {Extras::Owner::Section, index, section}, character_);
        }
    }

    void read_bindings(const tinygltf::Skin& skin, RawSkin& raw) const {
        const std::vector<float> matrices = skin.inverseBindMatrices >= 0
                                                ? read_accessor(model_, skin.inverseBindMatrices, 16)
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

    const tinygltf::Model& model_;
    const Json& root_;
    Character& character_;
    MaterialReader materials_;
    Unread unread_;
    std::vector<std::int32_t> joint_of_node_;
    std::vector<int> nodes_;        ///< For each joint.
    std::vector<bool> is_visible_;  ///< For each joint.
    std::size_t vertex_total_ = 0;
};

Draft read_gltf_file(const SourceFile& file) {
    const DecodedText decoded = is_glb(file.bytes) ? DecodedText() : decode_text(file.bytes);
    const std::string_view written = is_glb(file.bytes) ? file.bytes : decoded.text;
    Json root = Json::parse(chunks_of(written).json, nullptr, false);
    if (root.is_discarded()) {
        refuse_decimal_commas_in_json(chunks_of(written).json);
    }
    const std::optional<std::string> rewritten = rewrite_whole_numbers(written, root);
    const std::string_view bytes = rewritten ? std::string_view(*rewritten) : written;
    const PlainFile plain(file, bytes);
    if (plain.bytes().data() != bytes.data()) {
        root = Json::parse(chunks_of(plain.bytes()).json, nullptr, false);
    }
    Draft draft{.space = {.unit = 1.0}, .guessed_code_page = decoded.guessed_code_page};
    GltfConverter converter(file, plain.model(), root, draft.character);
    converter.read_nodes();
    file.report(0.3F, "Reading meshes");
    converter.read_meshes();
    converter.finish();
    return draft;
}

}  // namespace

Draft read_gltf(const SourceFile& file) {
    return recording_lookups(file, read_gltf_file);
}

}  // namespace sinew
