#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "engine/export/fbx/parts.h"

namespace sinew::fbx_export {
namespace {

struct Cluster {
    std::vector<std::int32_t> points;
    std::vector<double> weights;
};

/// An engine has a limit of its own, so all weights are kept unless the scene asks for fewer than the
/// usual 4.
std::vector<Cluster> gather_clusters(const Mesh& mesh, const ControlPoints& points, std::size_t limit,
                                     DocumentBuilder& document) {
    std::vector<Cluster> clusters(mesh.skin.bindings.size());
    std::size_t most = 0;
    for (std::size_t point = 0; point < points.vertices.size(); ++point) {
        const std::span<const Influence> all = mesh.skin.of_vertex(points.vertices[point]);
        const std::span<const Influence> kept =
            all.first(limit < 4 ? std::min(limit, all.size()) : all.size());
        const double sum = std::transform_reduce(kept.begin(), kept.end(), 0.0, std::plus(),
                                                 [](const Influence& one) { return one.weight; });
        for (const auto& [binding, weight] : kept) {
            clusters[binding].points.push_back(static_cast<std::int32_t>(point));
            clusters[binding].weights.push_back(weight / sum);
        }
        most = std::max(most, all.size());
    }
    if (most > limit) {
        document.report(fmt::format("Mesh '{}' has up to {} weights on a vertex, and is shown with {}. {}",
                                    mesh.name, most, limit,
                                    limit < 4 ? "The file has those that are shown."
                                              : "The file has them all, and an engine may keep fewer."));
    }
    return clusters;
}

void write_method(const Skin& skin, SkinningMethod method, const ControlPoints& points,
                  fbx::BinaryWriter& out) {
    if (skin.authored != AuthoredSkinning::Blended || method != SkinningMethod::Authored) {
        out.leaf("SkinningType", dual_quaternion_share(skin, method) != 0.0F ? "DualQuaternion" : "Linear");
        return;
    }
    std::vector<std::int32_t> indices(points.vertices.size());
    std::iota(indices.begin(), indices.end(), 0);
    std::vector<double> shares(indices.size());
    std::ranges::transform(points.vertices, shares.begin(),
                           [&](std::uint32_t vertex) { return skin.dual_quaternion_shares[vertex]; });
    out.leaf("SkinningType", "Blend");
    out.leaf("Indexes", indices);
    out.leaf("BlendWeights", shares);
}

bool is_identity(const glm::dmat4& matrix) {
    const glm::dmat4 off = matrix - glm::dmat4(1.0);
    return glm::length(off[0]) + glm::length(off[1]) + glm::length(off[2]) + glm::length(off[3]) < 1e-5;
}

Id write_shape(std::string_view name, const MorphTarget& target, const PlacedMesh& placed,
               const ControlPoints& points, const FileSpace& space, DocumentBuilder& document) {
    const glm::dmat3 linear = linear_part(placed, space);
    const glm::mat3 for_normals = cofactor(linear) * (glm::determinant(linear) < 0.0 ? -1.0F : 1.0F);
    const auto unit_normal = [&](const glm::vec3& normal) {
        return normalize_or(for_normals * normal, {0, 1, 0});
    };
    std::map<std::int32_t, const MorphDelta*> of_point;
    for (const MorphDelta& delta : target.deltas) {
        of_point.emplace(points.of_vertex[delta.vertex], &delta);
    }
    // Some programs refuse a shape that lists no point.
    const std::size_t count = of_point.empty() ? 1 : 0;
    std::vector<std::int32_t> indices(count);
    std::vector<glm::dvec3> moves(count, glm::dvec3(0.0));
    std::vector<glm::dvec3> turns = moves;
    for (const auto& [point, delta] : of_point) {
        const glm::vec3& normal = placed.mesh.normals[delta->vertex];
        indices.push_back(point);
        moves.push_back(linear * glm::dvec3(delta->position));
        turns.emplace_back(unit_normal(normal + delta->normal) - unit_normal(normal));
    }
    const Id shape = document.open_object({"Geometry", "Geometry", "Shape"}, name);
    document.out.leaf("Version", 100);
    document.out.leaf("Indexes", indices);
    document.out.leaf("Vertices", numbers_of(moves));
    document.out.leaf("Normals", numbers_of(turns));
    document.out.close();
    return shape;
}

}  // namespace

void write_skin(const PlacedMesh& placed, const ControlPoints& points, const FileRig& rig,
                std::span<const Id> models, DocumentBuilder& document) {
    const Skin& skin = placed.mesh.skin;
    if (skin.authored == AuthoredSkinning::Rigid) {
        return;
    }
    const NodeTree::Member& member = rig.tree.members[placed.member];
    fbx::BinaryWriter& out = document.out;
    const Id deformer = document.open_object({"Deformer", "Deformer", "Skin"}, placed.mesh.name);
    out.leaf("Version", 101);
    out.leaf("Link_DeformAcuracy", 50.0);
    write_method(skin, member.skinning.method, points, out);
    out.close();
    document.connect(deformer, points.geometry);

    const std::vector<Cluster> clusters =
        gather_clusters(placed.mesh, points, member.skinning.influences, document);
    const glm::dmat4 model_from_mesh = rig.placements[placed.member] * skin.model_from_mesh_at_bind;
    for (std::size_t i = 0; i < clusters.size(); ++i) {
        const std::size_t node = member.first_node + skin.bindings[i].joint;
        const glm::dmat4 bone_from_mesh = skin.bindings[i].joint_from_mesh;
        const glm::dmat4 bone_from_node = bone_from_mesh * glm::inverse(placed.node_from_mesh);
        if (node == placed.node && !rig.nodes[node].is_bone && is_identity(bone_from_node)) {
            continue;  // Vertices without weights stay on their model by themselves.
        }
        const Id cluster = document.open_object({"Deformer", "SubDeformer", "Cluster"}, rig.nodes[node].name);
        out.leaf("Version", 100);
        out.leaf("UserData", "", "");
        out.leaf("Indexes", clusters[i].points);
        out.leaf("Weights", clusters[i].weights);
        document.add_matrix("Transform", rig.space.between_nodes(bone_from_node));
        document.add_matrix("TransformLink",
                            rig.space.to_world(std::isnormal(glm::determinant(bone_from_mesh))
                                                   ? model_from_mesh * glm::inverse(bone_from_mesh)
                                                   : glm::dmat4(rig.nodes[node].model_at_bind)));
        out.close();
        document.connect(cluster, deformer);
        document.connect(models[node], cluster);
    }
}

void write_shapes(const PlacedMesh& placed, const ControlPoints& points, const FileRig& rig,
                  std::vector<AnimatedProperty>& properties, DocumentBuilder& document) {
    if (placed.mesh.morphs.empty()) {
        return;
    }
    fbx::BinaryWriter& out = document.out;
    const Id deformer = document.open_object({"Deformer", "Deformer", "BlendShape"}, placed.mesh.name);
    out.leaf("Version", 100);
    out.close();
    document.connect(deformer, points.geometry);
    const std::vector<MorphTarget> no_change(1);
    for (const Morph& morph : placed.mesh.morphs) {
        const std::string& name =
            rig.tree.members[placed.member].actor->character.properties[morph.property].name;
        const std::vector<MorphTarget>& targets = morph.targets.empty() ? no_change : morph.targets;
        std::vector<double> percents(targets.size());
        std::ranges::transform(targets, percents.begin(),
                               [](const MorphTarget& one) { return 100.0 * one.full_weight; });
        const std::size_t weight = rig.channel_of(placed.member, morph.property);
        const Id channel = document.open_object({"Deformer", "SubDeformer", "BlendShapeChannel"}, name);
        out.leaf("Version", 100);
        PropertyList(out).animatable("DeformPercent", "Number", rig.rest[weight]);
        out.leaf("DeformPercent", rig.rest[weight]);
        out.leaf("FullWeights", percents);
        out.close();
        document.connect(channel, deformer);
        properties.push_back({channel, "DeformPercent", "DeformPercent", weight, 1});
        for (const MorphTarget& target : targets) {
            const std::string_view bare = without_deformer(name);
            const std::string own = &target == &targets.back()
                                        ? std::string(bare)
                                        : fmt::format("{} at {:g}", bare, target.full_weight);
            document.connect(write_shape(own, target, placed, points, rig.space, document), channel);
        }
    }
}

}  // namespace sinew::fbx_export
