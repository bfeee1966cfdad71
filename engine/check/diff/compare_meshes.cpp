#include <fmt/core.h>

#include "engine/check/diff/mesh_pair.h"
#include "engine/check/sampling.h"
#include "engine/check/show_place.h"
#include "engine/core/text.h"

namespace sinew::diffing {
namespace {

std::string vertices_of(const Comparison& comparison, const MeshPair& pair,
                        const MeshPair::Difference& difference) {
    return count_vertices({.mesh = pair.new_mesh, .vertices = difference.vertices},
                          comparison.after.character);
}

/// Packers store UVs in a range of their own, and move them back in the material. Formats order UV sets
/// differently. So UVs are the same if this map lies on them alike.
TextureMap first_map(const Character& character, const Mesh& mesh) {
    for (const MeshSection& section : mesh.sections) {
        for (const TextureMap& map : character.materials[section.material].maps) {
            if (map.image != kNoImage && !mesh.uv_set(map.uv_set).empty()) {
                return map;
            }
        }
    }
    return {};
}

void compare_visibility(Comparison& comparison, const MeshPair& pair) {
    const bool is_shown = comparison.after.is_saved_shown(pair.new_mesh);
    if (is_shown != comparison.before.is_saved_shown(pair.old_mesh)) {
        comparison.add_change(
            "mesh", pair.after.name,
            fmt::format("Mesh '{}' is now {}.", pair.after.name, is_shown ? "shown" : "hidden"), 0.0F,
            {.mesh = pair.new_mesh});
    }
}

void compare_surface(Comparison& comparison, const MeshPair& pair) {
    const std::string& name = pair.after.name;
    const bool has_other_triangles = pair.before.triangle_count() != pair.after.triangle_count();
    if (has_other_triangles || pair.shape.largest > comparison.tolerance) {
        comparison.add_change(
            "mesh", name,
            fmt::format("Mesh '{}' {}, and its surface moved {:.1f} mm at most.", name,
                        has_other_triangles
                            ? fmt::format("has {} for {}", counted(pair.after.triangle_count(), "triangle"),
                                          with_thousands(pair.before.triangle_count()))
                            : "has " + vertices_of(comparison, pair, pair.shape) + " in new places",
                        1000 * pair.shape.largest),
            pair.shape.largest, {.mesh = pair.new_mesh, .vertices = pair.shape.vertices});
    } else if (!pair.before.uvs.empty() && !pair.after.uvs.empty()) {
        const TextureMap old_map = first_map(comparison.before.character, pair.before);
        const TextureMap new_map = first_map(comparison.after.character, pair.after);
        const auto uvs = pair.differ(1e-3F, [&](std::uint32_t a, std::uint32_t b) {
            return std::min(
                glm::distance(pair.before.uvs[a], pair.after.uvs[b]),
                glm::distance(old_map.uv_transform * glm::vec3(pair.before.uv_set(old_map.uv_set)[a], 1.0F),
                              new_map.uv_transform * glm::vec3(pair.after.uv_set(new_map.uv_set)[b], 1.0F)));
        });
        if (!uvs.vertices.empty()) {
            comparison.add_change(
                "mesh", name,
                fmt::format("Mesh '{}' has other UVs on {}.", name, vertices_of(comparison, pair, uvs)), 0.0F,
                {.mesh = pair.new_mesh, .vertices = uvs.vertices});
        }
    }
}

/// Some formats put a mesh on its bone, and others on a group under it.
std::uint32_t bone_above(const Skeleton& skeleton, std::uint32_t joint) {
    auto above = static_cast<std::int32_t>(joint);
    while (above != kNoJoint && skeleton.kinds[above] != JointKind::Bone) {
        above = skeleton.parents[above];
    }
    return above == kNoJoint ? joint : static_cast<std::uint32_t>(above);
}

/// The new weights less the old, by the new joints. Groups under no bone, and joints that are gone, all count
/// as one that stands still.
std::map<std::optional<std::size_t>, float> weight_changes(const Comparison& comparison, const MeshPair& pair,
                                                           const std::vector<bool>& is_matched,
                                                           std::uint32_t old_vertex,
                                                           std::uint32_t new_vertex) {
    std::map<std::optional<std::size_t>, float> changes;
    for (const auto& [binding, weight] : pair.before.skin.of_vertex(old_vertex)) {
        const std::uint32_t own = pair.before.skin.bindings[binding].joint;
        changes[comparison.joints
                    [comparison.joints[own] ? own : bone_above(comparison.before.character.skeleton, own)]] -=
            weight;
    }
    for (const auto& [binding, weight] : pair.after.skin.of_vertex(new_vertex)) {
        const std::uint32_t own = pair.after.skin.bindings[binding].joint;
        const std::uint32_t joint =
            is_matched[own] ? own : bone_above(comparison.after.character.skeleton, own);
        changes[is_matched[joint] ? std::optional<std::size_t>(joint) : std::nullopt] += weight;
    }
    return changes;
}

/// Plays the new clips on the worst of the vertices, under the old weights and under the new.
float largest_movement(const Comparison& comparison, const MeshPair& pair,
                       const std::vector<bool>& is_matched, Place& place) {
    const Version& after = comparison.after;
    const std::span worst =
        std::span(place.vertices).first(std::min<std::size_t>(place.vertices.size(), 100));
    float largest = 0.0F;
    Frame frame;
    for (std::size_t clip = 0; clip < after.character.clips.size() && comparison.goes_on(); ++clip) {
        for (const double time : frame_times(after.character.clips[clip], 120)) {
            evaluate_joints({.actor = after.actor, .clip = clip}, time, frame);
            for (const std::uint32_t vertex : worst) {
                const glm::vec3& point = after.points[pair.new_mesh][vertex];
                glm::vec3 moved(0.0F);
                for (const auto& [joint, change] :
                     weight_changes(comparison, pair, is_matched, pair.twin_of(vertex), vertex)) {
                    moved += change * (joint ? transform_point(frame.model_pose.model_from_joint[*joint] *
                                                                   after.joint_from_model(*joint),
                                                               point)
                                             : point);
                }
                if (glm::length(moved) > largest) {
                    largest = glm::length(moved);
                    place.clip = clip;
                    place.time = time;
                }
            }
        }
    }
    return largest;
}

/// A vertex that is new has no old weights to be held against.
void compare_weights(Comparison& comparison, const MeshPair& pair) {
    std::vector<bool> is_matched(comparison.after.character.skeleton.size());
    for (std::size_t joint = 0; joint < is_matched.size(); ++joint) {
        is_matched[joint] = comparison.after.character.skeleton.kinds[joint] == JointKind::Bone;
    }
    for (const std::optional<std::size_t>& joint : comparison.joints) {
        if (joint) {
            is_matched[*joint] = true;
        }
    }
    std::vector<bool> is_new(pair.after.positions.size());
    for (const std::uint32_t vertex : pair.shape.vertices) {
        is_new[vertex] = !pair.keeps_numbers;
    }
    const auto weights = pair.differ(0.01F, [&](std::uint32_t a, std::uint32_t b) {
        float largest = 0.0F;
        for (const auto& entry : weight_changes(comparison, pair, is_matched, a, b)) {
            largest = std::max(largest, std::abs(entry.second));
        }
        return is_new[b] ? 0.0F : largest;
    });
    if (weights.vertices.empty()) {
        return;
    }
    Place place{.mesh = pair.new_mesh, .vertices = weights.vertices};
    const float movement = largest_movement(comparison, pair, is_matched, place);
    const Clip* clip = place.clip ? &comparison.after.character.clips[*place.clip] : nullptr;
    comparison.add_change(
        "weights", pair.after.name,
        fmt::format("Mesh '{}' has other weights on {}, by up to {:.2f}.{}", pair.after.name,
                    vertices_of(comparison, pair, weights), weights.largest,
                    clip != nullptr
                        ? fmt::format(" That moves the skin {:.1f} mm at frame {} of '{}'.", 1000 * movement,
                                      frame_number(*clip, place.time), clip->name)
                        : ""),
        movement, place);
}

/// How far a shape that is fully on moves each vertex, in the world.
std::vector<glm::vec3> offsets_of(const Version& version, std::size_t index, const Morph& morph) {
    const Mesh& mesh = version.character.meshes[index];
    std::vector<glm::vec3> offsets(mesh.positions.size());
    for (const MorphDelta& delta :
         morph.targets.empty() ? std::span<const MorphDelta>() : morph.targets.back().deltas) {
        offsets[delta.vertex] = glm::mat3(to_matrix(blend_linear(mesh.skin.of_vertex(delta.vertex),
                                                                 version.bound.meshes[index].palette))) *
                                delta.position;
    }
    return offsets;
}

/// Of the boxes around what it moves and around its offsets, which no splitting of vertices changes.
double fingerprint_of_shape(const Version& version, std::size_t mesh, const Morph& morph) {
    const std::vector<glm::vec3> offsets = offsets_of(version, mesh, morph);
    Bounds moves;
    Bounds weighted;
    for (std::size_t vertex = 0; vertex < offsets.size(); ++vertex) {
        moves.add(offsets[vertex]);
        weighted.add(glm::length(offsets[vertex]) * version.points[mesh][vertex]);
    }
    return fingerprint_of(moves.centre()) + fingerprint_of(weighted.centre());
}

std::vector<std::string> shape_names(const Character& character, const Mesh& mesh) {
    std::vector<std::string> names(mesh.morphs.size());
    std::ranges::transform(mesh.morphs, names.begin(), [&](const Morph& morph) {
        return std::string(without_deformer(character.properties[morph.property].name));
    });
    return names;
}

void compare_shapes(Comparison& comparison, const MeshPair& pair) {
    const auto differ = [&](std::size_t old_morph, std::size_t new_morph) {
        const std::vector<glm::vec3> olds =
            offsets_of(comparison.before, pair.old_mesh, pair.before.morphs[old_morph]);
        const std::vector<glm::vec3> news =
            offsets_of(comparison.after, pair.new_mesh, pair.after.morphs[new_morph]);
        return pair.differ(comparison.tolerance,
                           [&](std::uint32_t a, std::uint32_t b) { return glm::distance(olds[a], news[b]); });
    };
    const Lists lists{
        "shape",
        shape_names(comparison.before.character, pair.before),
        shape_names(comparison.after.character, pair.after),
        [&](std::size_t a, std::size_t b, const Matches&) { return differ(a, b).vertices.empty(); },
        [&](std::size_t) { return Place{.mesh = pair.new_mesh}; },
        [&](const Version& version, std::size_t morph) {
            const std::size_t mesh = &version == &comparison.before ? pair.old_mesh : pair.new_mesh;
            return fingerprint_of_shape(version, mesh, version.character.meshes[mesh].morphs[morph]);
        }};
    const Matches matches = match(lists, comparison);
    for (std::size_t i = 0; i < matches.size() && comparison.goes_on(); ++i) {
        if (!matches[i]) {
            continue;
        }
        const std::string& name = comparison.shapes[lists.old_names[i]] = lists.new_names[*matches[i]];
        if (const auto difference = differ(i, *matches[i]); !difference.vertices.empty()) {
            comparison.add_change(
                "shape", name,
                fmt::format("Shape '{}' of '{}' moves {} differently, by {:.1f} mm at most.", name,
                            pair.after.name, vertices_of(comparison, pair, difference),
                            1000 * difference.largest),
                difference.largest, {.mesh = pair.new_mesh, .vertices = difference.vertices});
        }
    }
}

std::vector<std::string> mesh_names(const Character& character) {
    std::vector<std::string> names(character.meshes.size());
    std::ranges::transform(character.meshes, names.begin(),
                           [](const Mesh& mesh) { return mesh.name.empty() ? "unnamed" : mesh.name; });
    return names;
}

}  // namespace

void compare_meshes(Comparison& comparison) {
    const auto is_same = [&](std::size_t a, std::size_t b, const Matches&) {
        return comparison.before.character.meshes[a].triangle_count() ==
                   comparison.after.character.meshes[b].triangle_count() &&
               MeshPair(comparison, a, b).shape.largest <= comparison.tolerance;
    };
    const auto fingerprint = [](const Version& version, std::size_t mesh) {
        Bounds bounds;
        std::ranges::for_each(version.points[mesh], [&](const glm::vec3& point) { bounds.add(point); });
        return fingerprint_of(bounds.centre()) +
               static_cast<double>(version.character.meshes[mesh].triangle_count());
    };
    comparison.meshes =
        match({"mesh", mesh_names(comparison.before.character), mesh_names(comparison.after.character),
               is_same, [](std::size_t mesh) { return Place{.mesh = mesh}; }, fingerprint},
              comparison);
    for (std::size_t i = 0; i < comparison.meshes.size() && comparison.goes_on(); ++i) {
        if (comparison.meshes[i]) {
            const MeshPair pair(comparison, i, *comparison.meshes[i]);
            compare_visibility(comparison, pair);
            compare_surface(comparison, pair);
            compare_weights(comparison, pair);
            compare_shapes(comparison, pair);
        }
    }
}

}  // namespace sinew::diffing
