#include <algorithm>

#include <glm/gtc/type_ptr.hpp>

#include "engine/export/fbx/parts.h"
#include "engine/import/fbx/codes.h"

namespace sinew::fbx_export {
namespace {

constexpr std::array<std::string_view, 3> kTransformNames = {"Lcl Translation", "Lcl Rotation",
                                                             "Lcl Scaling"};
constexpr std::array<double, kChannelsOfNode> kNoTransform = {0, 0, 0, 0, 0, 0, 1, 1, 1};

glm::dmat4 node_from_mesh(const PlacedMesh& placed, const FileRig& rig) {
    const Skin& skin = placed.mesh.skin;
    if (skin.authored == AuthoredSkinning::Rigid) {
        return skin.bindings.front().joint_from_mesh;
    }
    const glm::dmat4 matrix = glm::inverse(glm::dmat4(rig.nodes[placed.node].model_at_bind)) *
                              glm::dmat4(rig.placements[placed.member] * skin.model_from_mesh_at_bind);
    const glm::dmat4 off = matrix - glm::dmat4(1.0);
    const bool is_rounding = glm::length(off[0]) + glm::length(off[1]) + glm::length(off[2]) < 1e-5 &&
                             glm::length(rig.nodes[placed.node].model_at_bind * glm::vec4(off[3])) < 1e-6F;
    return is_rounding || !std::isnormal(glm::determinant(matrix)) ? glm::dmat4(1.0) : matrix;
}

std::vector<PlacedMesh> place_meshes(const FileRig& rig) {
    std::vector<PlacedMesh> meshes;
    for (const NodeTree::Piece& piece : rig.tree.pieces) {
        const Mesh& mesh = *piece.mesh;
        const bool is_rigid = mesh.skin.authored == AuthoredSkinning::Rigid;
        PlacedMesh placed{mesh, piece.member,
                          rig.tree.members[piece.member].first_node +
                              std::size_t{is_rigid ? mesh.skin.bindings.front().joint : mesh.joint}};
        placed.node_from_mesh = node_from_mesh(placed, rig);
        meshes.push_back(placed);
    }
    return meshes;
}

void write_axes(const EulerAxes& axes, PropertyList& properties) {
    const auto order = std::ranges::find(fbx::kRotationOrders, axes.order) - fbx::kRotationOrders.begin();
    // Pre- and post-rotation are always in XYZ order, and the latter applies inverted.
    for (const auto& [name, turn] :
         {std::pair("PreRotation", axes.before), {"PostRotation", glm::conjugate(axes.after)}}) {
        if (turn != kNoRotation) {
            properties.vector(name, to_euler(glm::normalize(glm::dquat(turn)), kOrderXyz));
        }
    }
    properties.choice("RotationOrder", static_cast<int>(order));
    properties.flag("RotationActive", true);
}

/// `visibility` is set for a mesh.
Id write_model(const FileRig::Node& node, const double* transform, std::optional<double> visibility,
               DocumentBuilder& document) {
    constexpr std::array kInheritTypes = {1, 0, 2};  // In the order of `ScaleInheritance`.
    const std::string_view kind = visibility ? "Mesh" : (node.is_bone ? "LimbNode" : "Null");
    fbx::BinaryWriter& out = document.out;
    const Id model = document.open_object({"Model", "Model", kind}, node.name);
    out.leaf("Version", 232);
    {
        PropertyList properties(out);
        write_axes(node.axes, properties);
        properties.choice("InheritType", kInheritTypes[static_cast<std::size_t>(node.inheritance)]);
        properties.integer("DefaultAttributeIndex", 0);
        for (std::size_t part = 0; part < kTransformNames.size(); ++part) {
            properties.animatable(kTransformNames[part], kTransformNames[part],
                                  glm::make_vec3(transform + 3 * part));
        }
        if (visibility) {
            properties.animatable("Visibility", "Visibility", *visibility);
            // Import has already folded that of its parents into it.
            out.leaf("P", "Visibility Inheritance", "Visibility Inheritance", "", "", 0);
        }
    }
    out.leaf("Shading", fbx::BinaryWriter::Boolean{true});
    out.leaf("Culling", "CullingOff");
    out.close();
    if (!visibility) {
        document.connect(document.open_object({"NodeAttribute", "NodeAttribute", kind}, node.name), model);
        out.leaf("TypeFlags", node.is_bone ? "Skeleton" : "Null");
        out.close();
    }
    return model;
}

void write_bind_pose(const FileRig& rig, const std::map<Id, std::size_t>& node_of_model,
                     DocumentBuilder& document) {
    fbx::BinaryWriter& out = document.out;
    document.open_object({"Pose", "Pose", "BindPose"}, "BindPose");
    out.leaf("Type", "BindPose");
    out.leaf("Version", 100);
    out.leaf("NbPoseNodes", static_cast<std::int32_t>(node_of_model.size()));
    for (const auto& [model, node] : node_of_model) {
        out.open("PoseNode");
        out.leaf("Node", model);
        document.add_matrix("Matrix", rig.space.to_world(rig.nodes[node].model_at_bind));
        out.close();
    }
    out.close();
}

/// A model is a bone or a mesh, and gives the mesh its name. So a mesh that cannot be its node gets a child.
std::vector<PlacedMesh*> find_own_meshes(const FileRig& rig, std::vector<PlacedMesh>& meshes) {
    std::vector<PlacedMesh*> of_node(rig.nodes.size());
    for (PlacedMesh& placed : meshes) {
        if (of_node[placed.node] == nullptr && rig.nodes[placed.node].name == placed.mesh.name &&
            (!rig.nodes[placed.node].is_bone || !placed.mesh.authored_numbers.empty())) {
            of_node[placed.node] = &placed;
        }
    }
    return of_node;
}

}  // namespace

Models write_models(const FileRig& rig, DocumentBuilder& document) {
    Models models{.meshes = place_meshes(rig)};
    const std::vector<PlacedMesh*> own_meshes = find_own_meshes(rig, models.meshes);
    const auto visibility_channel = [&](const PlacedMesh& placed) {
        return rig.channel_of(placed.member, placed.mesh.visibility);
    };
    std::map<Id, std::size_t> node_of_model;
    for (std::size_t i = 0; i < rig.nodes.size(); ++i) {
        const FileRig::Node& node = rig.nodes[i];
        PlacedMesh* mesh = own_meshes[i];
        const Id model = models.of_node.emplace_back(write_model(
            node, &rig.rest[kChannelsOfNode * i],
            mesh != nullptr ? std::optional(rig.rest[visibility_channel(*mesh)]) : std::nullopt, document));
        document.connect(model, node.parent == kNoJoint ? kSceneRoot : models.of_node[node.parent]);
        node_of_model[model] = i;
        if (mesh != nullptr) {
            mesh->model = model;
        }
        // A bone without keys would keep the pose that the clip before left it in.
        for (std::size_t part = 0; part < kTransformNames.size(); ++part) {
            models.properties.push_back({model, kTransformNames[part],
                                         std::string_view("TRS").substr(part, 1),
                                         kChannelsOfNode * i + 3 * part, 3, node.is_bone});
        }
    }
    for (PlacedMesh& placed : models.meshes) {
        if (placed.model == 0) {
            placed.model = write_model({placed.mesh.name}, kNoTransform.data(),
                                       rig.rest[visibility_channel(placed)], document);
            document.connect(placed.model, models.of_node[placed.node]);
            node_of_model[placed.model] = placed.node;
        }
        models.properties.push_back(
            {placed.model, "Visibility", "Visibility", visibility_channel(placed), 1});
    }
    write_bind_pose(rig, node_of_model, document);
    return models;
}

}  // namespace sinew::fbx_export
