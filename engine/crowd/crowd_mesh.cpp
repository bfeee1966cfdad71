#include "engine/crowd/crowd_mesh.h"

#include <map>

#include <meshoptimizer.h>

#include "engine/scene/flat_layers.h"
#include "engine/skinning/partition.h"
#include "engine/skinning/reference.h"

namespace sinew {
namespace {

constexpr std::array kLevelShares = {0.3F, 0.1F, 0.03F, 0.012F};
constexpr std::size_t kFewestIndices = 36;

/// Joins meshes, and gathers their triangles by material, or for flat layers, keeps them in their order.
class Merger {
public:
    void add(const Mesh& part, std::span<const float> properties) {
        const auto first = static_cast<std::uint32_t>(mesh.positions.size());
        std::vector<std::uint32_t> slots(part.skin.bindings.size());
        std::ranges::transform(part.skin.bindings, slots.begin(),
                               [this](const SkinBinding& binding) { return slot_of(binding); });
        const float share = dual_quaternion_share(part.skin, SkinningMethod::Authored);
        mesh.skin.authored = share != 0.0F ? AuthoredSkinning::Blended : mesh.skin.authored;
        for (std::size_t i = 0; i < part.positions.size(); ++i) {
            mesh.positions.push_back(part.positions[i]);
            mesh.normals.push_back(part.normals[i]);
            mesh.uvs.push_back(part.uvs.empty() ? glm::vec2(0.0F) : part.uvs[i]);
            for (std::size_t set = 1; set < kShownUvSets; ++set) {
                const std::span<const glm::vec2> uvs = part.uv_set(set);
                mesh.more_uvs[set - 1].push_back(uvs.empty() ? glm::vec2(0.0F) : uvs[i]);
            }
            mesh.colors.push_back(part.colors.empty() ? glm::vec4(1.0F) : part.colors[i]);
            mesh.skin.dual_quaternion_shares.push_back(
                share == kSharePerVertex ? part.skin.dual_quaternion_shares[i] : share);
            for (const Influence& influence : part.skin.of_vertex(i)) {
                mesh.skin.influences.push_back({slots[influence.binding], influence.weight});
            }
            mesh.skin.first_influence.push_back(static_cast<std::uint32_t>(mesh.skin.influences.size()));
        }
        std::vector<ActiveTarget> shapes;
        find_active_targets(part, properties, shapes);
        for (const ActiveTarget& shape : shapes) {
            for (const MorphDelta& delta : part.morphs[shape.morph].targets[shape.target].deltas) {
                mesh.positions[first + delta.vertex] += shape.weight * delta.position;
                mesh.normals[first + delta.vertex] += shape.weight * delta.normal;
            }
        }
        for (const MeshSection& section : part.sections) {
            const bool starts_run =
                keeps_order && !triangles.empty() && triangles.rbegin()->first.second != section.material;
            std::vector<std::uint32_t>& run = triangles[{runs_ += starts_run ? 1 : 0, section.material}];
            for (const std::uint32_t index :
                 std::span(part.indices).subspan(section.first_index, section.index_count)) {
                run.push_back(first + index);
            }
        }
    }

    Mesh mesh{.skin = {AuthoredSkinning::Linear, {}, {0}},
              .more_uvs = std::vector<std::vector<glm::vec2>>(kShownUvSets - 1)};
    bool keeps_order = false;
    std::map<std::pair<int, std::uint32_t>, std::vector<std::uint32_t>> triangles;  ///< By run and material.

private:
    /// Meshes that were bound together share their bindings, but for rounding.
    std::uint32_t slot_of(const SkinBinding& binding) {
        std::vector<std::uint32_t>& slots = slots_of_joint_[binding.joint];
        for (const std::uint32_t slot : slots) {
            const glm::mat4& other = mesh.skin.bindings[slot].joint_from_mesh;
            if (std::ranges::all_of(std::array{0, 1, 2, 3}, [&](int i) {
                    return glm::distance(other[i], binding.joint_from_mesh[i]) <=
                           1e-5F * glm::length(other[i]);
                })) {
                return slot;
            }
        }
        mesh.skin.bindings.push_back(binding);
        return slots.emplace_back(mesh.skin.bindings.size() - 1);
    }

    std::map<std::uint32_t, std::vector<std::uint32_t>> slots_of_joint_;
    int runs_ = 0;
};

/// A spike from each bone to each of its children.
Mesh mesh_of_bones(const Actor& actor) {
    const Skeleton& skeleton = actor.character.skeleton;
    Mesh mesh{.skin = {AuthoredSkinning::Linear, {}, {0}}};
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        if (parent == kNoJoint || skeleton.kinds[parent] != JointKind::Bone ||
            !std::isnormal(glm::determinant(actor.bind_pose[parent]))) {
            continue;
        }
        mesh.skin.bindings.push_back(
            {static_cast<std::uint32_t>(parent), glm::inverse(actor.bind_pose[parent])});
        const glm::vec3 start = position_of(actor.bind_pose[parent]);
        const glm::vec3 bone = position_of(actor.bind_pose[joint]) - start;
        const glm::vec3 axis = normalize_or(bone, {0, 1, 0});
        const float radius = std::min(0.2F * glm::length(bone), 0.02F * actor.clips.body().size);
        const auto side = [&](int i) {
            return glm::angleAxis(glm::two_pi<float>() * static_cast<float>(i) / 3, axis) *
                   any_perpendicular(axis);
        };
        for (int i = 0; i < 3; ++i) {
            for (const glm::vec3& corner : {radius * side(i), radius * side(i + 1), bone}) {
                mesh.indices.push_back(static_cast<std::uint32_t>(mesh.positions.size()));
                mesh.positions.push_back(start + corner);
                mesh.normals.push_back(side(i) + side(i + 1));
                mesh.skin.influences.push_back(
                    {static_cast<std::uint32_t>(mesh.skin.bindings.size() - 1), 1.0F});
                mesh.skin.first_influence.push_back(static_cast<std::uint32_t>(mesh.positions.size()));
            }
        }
    }
    mesh.sections = {{0, static_cast<std::uint32_t>(mesh.indices.size()), kNoMaterial}};
    return mesh;
}

/// Simplifies the mesh into an LOD on the same vertices. Where seams keep it from its target, it gives up the
/// topology instead.
std::vector<std::uint32_t> simplified(const std::vector<std::uint32_t>& indices,
                                      std::span<const glm::vec3> positions, float share, float& error) {
    const std::size_t wanted =
        std::max(static_cast<std::size_t>(share * static_cast<float>(indices.size())), kFewestIndices);
    if (indices.size() <= wanted) {
        return indices;
    }
    std::vector<std::uint32_t> fewer(indices.size());
    float own_error = 0.0F;
    std::size_t count = meshopt_simplify(fewer.data(), indices.data(), indices.size(), &positions[0].x,
                                         positions.size(), sizeof(glm::vec3), wanted, 0.03F, 0, &own_error);
    if (count > 2 * wanted) {
        count = meshopt_simplifySloppy(fewer.data(), indices.data(), indices.size(), &positions[0].x,
                                       positions.size(), sizeof(glm::vec3), wanted, 0.04F, &own_error);
    }
    fewer.resize(count);
    error = std::max(error,
                     own_error * meshopt_simplifyScale(&positions[0].x, positions.size(), sizeof(glm::vec3)));
    return fewer;
}

/// Puts the vertices in the order in which the triangles use them, and drops the others.
void reorder_vertices(Mesh& mesh) {
    std::vector<std::uint32_t> new_of_old(mesh.positions.size());
    std::vector<std::uint32_t> old_of_new(meshopt_optimizeVertexFetchRemap(
        new_of_old.data(), mesh.indices.data(), mesh.indices.size(), new_of_old.size()));
    for (std::uint32_t& index : mesh.indices) {
        old_of_new[new_of_old[index]] = index;
        index = new_of_old[index];
    }
    const auto reorder = [&](auto& values) {
        const auto old = std::exchange(values, {});
        std::ranges::transform(old_of_new, std::back_inserter(values),
                               [&](std::uint32_t index) { return old[index]; });
    };
    reorder(mesh.positions);
    reorder(mesh.normals);
    reorder(mesh.uvs);
    std::ranges::for_each(mesh.more_uvs, reorder);
    reorder(mesh.colors);
    reorder(mesh.skin.dual_quaternion_shares);
    const Skin old = mesh.skin;
    mesh.skin.influences.clear();
    mesh.skin.first_influence = {0};
    for (const std::uint32_t index : old_of_new) {
        std::ranges::copy(old.of_vertex(index), std::back_inserter(mesh.skin.influences));
        mesh.skin.first_influence.push_back(static_cast<std::uint32_t>(mesh.skin.influences.size()));
    }
}

}  // namespace

CrowdMesh make_crowd_mesh(const Actor& actor) {
    const std::span<const float> properties = actor.clips.rest_pose().properties();
    Merger merger;
    merger.keeps_order = !find_flat_layers(actor.character).stack_of.empty();
    for (const Mesh& part : actor.character.meshes) {
        if (properties[part.visibility] >= 0.5F) {
            merger.add(part, properties);
        }
    }
    if (merger.triangles.empty()) {
        merger.add(mesh_of_bones(actor), {});
    }
    CrowdMesh crowd{.mesh = std::move(merger.mesh), .has_flat_layers = merger.keeps_order};
    // Each mesh has a space of its own, so distances are measured as they stand together.
    MeshPose bound;
    std::vector<glm::vec3> positions;
    build_linear_palette(crowd.mesh.skin, actor.bind_pose, bound.palette);
    skin_positions(crowd.mesh, bound, {SkinningMethod::Linear}, positions);

    for (std::size_t level = 0; level <= kLevelShares.size(); ++level) {
        MeshLevel& made = crowd.levels.emplace_back();
        float& error = crowd.errors.emplace_back(level > 0 ? float{crowd.errors.back()} : 0.0F);
        for (const auto& [run, all] : merger.triangles) {
            std::vector<std::uint32_t> indices =
                level == 0 || crowd.has_flat_layers
                    ? all
                    : simplified(all, positions, kLevelShares[level - 1], error);
            if (!crowd.has_flat_layers) {
                meshopt_optimizeVertexCache(indices.data(), indices.data(), indices.size(), positions.size());
            }
            made.sections.push_back({static_cast<std::uint32_t>(crowd.mesh.indices.size()),
                                     static_cast<std::uint32_t>(indices.size()), run.second});
            made.triangles += indices.size() / 3;
            crowd.mesh.indices.insert(crowd.mesh.indices.end(), indices.begin(), indices.end());
        }
    }
    reorder_vertices(crowd.mesh);
    return crowd;
}

}  // namespace sinew
