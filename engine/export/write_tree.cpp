#include "engine/export/write_tree.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "engine/export/write_mesh.h"
#include "engine/export/write_metadata.h"

namespace sinew::gltf {
namespace {

void write_nodes(const NodeTree& tree, const TreePose& rest, GlbBuilder& glb) {
    for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
        const int index = glb.add_node(tree.nodes[i].name, tree.nodes[i].parent);
        const auto& [t, r, s] = rest.locals[i];
        tinygltf::Node& node = glb.model.nodes[index];
        node.translation = {t.x, t.y, t.z};
        node.rotation = {r.x, r.y, r.z, r.w};
        node.scale = {s.x, s.y, s.z};
    }
}

glm::mat4 inverse_or_identity(const glm::mat4& matrix) {
    return std::isnormal(glm::determinant(matrix)) ? glm::inverse(matrix) : glm::mat4(1.0F);
}

/// Where the mesh stood when it was bound: editors show its vertices as they are.
glm::mat4 bind_space(const Skin& skin) {
    return inverse_or_identity(skin.model_from_mesh_at_bind) == glm::mat4(1.0F)
               ? glm::mat4(1.0F)
               : skin.model_from_mesh_at_bind;
}

/// A bone is a node in some skin. So the first skin lists the bones that move no vertex too.
int write_skin(const NodeTree::Member& member, const Skin& skin, bool lists_all_bones, GlbBuilder& glb) {
    const Skeleton& skeleton = member.actor->character.skeleton;
    tinygltf::Skin out;
    std::vector<glm::mat4> matrices;
    std::set<std::uint32_t> listed;
    const auto add = [&](std::uint32_t joint, const glm::mat4& joint_from_model) {
        // A skin may not list a node twice, so a second binding to one gets a child of it.
        const auto node = static_cast<int>(member.first_node + joint);
        out.joints.push_back(
            listed.insert(joint).second ? node : glb.add_node(skeleton.names[joint] + " binding", node));
        matrices.emplace_back(glm::mat4x3(joint_from_model));
    };
    for (const SkinBinding& binding : skin.bindings) {
        add(binding.joint, binding.joint_from_mesh * glm::inverse(bind_space(skin)));
    }
    for (std::uint32_t joint = 0; lists_all_bones && joint < skeleton.size(); ++joint) {
        if (skeleton.kinds[joint] == JointKind::Bone && !listed.contains(joint)) {
            add(joint, inverse_or_identity(member.actor->bind_pose[joint]));
        }
    }
    out.inverseBindMatrices = glb.add_accessor(matrices, TINYGLTF_TYPE_MAT4);
    return append(glb.model.skins, std::move(out));
}

/// Reports what becomes of the piece, and returns whether it is written.
bool report_losses(const NodeTree::Piece& piece, const NodeTree::Member& member, GlbBuilder& glb) {
    const Mesh& mesh = *piece.mesh;
    if (!piece.is_ever_shown) {
        glb.report(fmt::format("Mesh '{}' is hidden, and is left out.", mesh.name));
        return false;
    }
    if (piece.is_ever_hidden) {
        glb.report(fmt::format(
            "Mesh '{}' is hidden at times, which core glTF cannot hold. It is always shown.", mesh.name));
    }
    if (mesh.skin.authored != AuthoredSkinning::Rigid &&
        dual_quaternion_share(mesh.skin, member.skinning.method) != 0.0F) {
        glb.report(fmt::format(
            "Mesh '{}' is shown with dual quaternion skinning, which glTF cannot hold. It will be "
            "skinned linearly, unless you switch that where it is imported.",
            mesh.name));
    }
    return true;
}

/// glTF wants the joints of each skin in one tree.
void join_roots_if_needed(GlbBuilder& glb) {
    const auto root_of = [&](int node) {
        while (glb.parents[node] >= 0) {
            node = glb.parents[node];
        }
        return node;
    };
    const bool is_needed = std::ranges::any_of(glb.model.skins, [&](const tinygltf::Skin& skin) {
        return std::ranges::any_of(skin.joints,
                                   [&](int joint) { return root_of(joint) != root_of(skin.joints[0]); });
    });
    if (is_needed) {
        std::vector<int> roots = std::exchange(glb.model.scenes[0].nodes, {});
        const int top = glb.add_node("Scene root", -1);
        glb.model.nodes[top].children = std::move(roots);
    }
}

}  // namespace

std::vector<int> write_tree(const NodeTree& tree, const TreePose& rest, GlbBuilder& glb) {
    write_nodes(tree, rest, glb);
    std::vector<MaterialWriter> materials;
    materials.reserve(tree.members.size());
    for (const NodeTree::Member& member : tree.members) {
        const Character& character = member.actor->character;
        materials.emplace_back(character, glb, member.flipped_normals);
        write_metadata(character, &member == &tree.members.front(), glb);
        for (const Extras& extras : character.metadata.extras) {
            if (extras.owner == Extras::Owner::Joint && extras.index < character.skeleton.size()) {
                glb.set_member(fmt::format("/nodes/{}", member.first_node + extras.index), "extras",
                               extras.json);
            }
        }
    }
    std::vector<int> holders(tree.pieces.size(), -1);
    std::set<std::size_t> skinned_members;
    for (std::size_t i = 0; i < tree.pieces.size(); ++i) {
        const NodeTree::Piece& piece = tree.pieces[i];
        const NodeTree::Member& member = tree.members[piece.member];
        const Skin& skin = piece.mesh->skin;
        const bool is_rigid = skin.authored == AuthoredSkinning::Rigid;
        const MeshOptions options = is_rigid ? MeshOptions{skin.bindings[0].joint_from_mesh}
                                             : MeshOptions{bind_space(skin), member.skinning.influences};
        const int mesh = report_losses(piece, member, glb) ? write_mesh(member.actor->character, *piece.mesh,
                                                                        options, materials[piece.member], glb)
                                                           : -1;
        if (mesh < 0) {
            continue;
        }
        glb.model.meshes[mesh].weights.assign(rest.weights[i].begin(), rest.weights[i].end());
        const auto own =
            static_cast<int>(member.first_node + (is_rigid ? skin.bindings[0].joint : piece.mesh->joint));
        holders[i] = glb.model.nodes[own].mesh < 0 ? own : glb.add_node(piece.mesh->name, own);
        const int skin_index =
            is_rigid ? -1 : write_skin(member, skin, skinned_members.insert(piece.member).second, glb);
        if (const Character& character = member.actor->character; !is_rigid) {
            write_extras(
                character,
                {Extras::Owner::Skin, static_cast<std::uint32_t>(piece.mesh - character.meshes.data())},
                fmt::format("/skins/{}", skin_index), glb);
        }
        glb.model.nodes[holders[i]].mesh = mesh;
        glb.model.nodes[holders[i]].skin = skin_index;
    }
    // A skeleton without a mesh is still to arrive as bones.
    if (const NodeTree::Member& first = tree.members.front();
        (first.actor->character.meshes.empty() || tree.pieces.empty()) &&
        std::ranges::count(first.actor->character.skeleton.kinds, JointKind::Bone) > 0) {
        write_skin(first, {}, true, glb);
    }
    join_roots_if_needed(glb);
    return holders;
}

}  // namespace sinew::gltf
