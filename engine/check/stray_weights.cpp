// A weight is stray when its joint is far from the vertex, both in space and along the skeleton.

#include <cfloat>

#include <fmt/core.h>

#include "engine/check/probe.h"
#include "engine/check/show_place.h"

namespace sinew::rules {
namespace {

/// From a point to the bones that lead from a joint to its children, all in model space.
class BoneGauge {
public:
    explicit BoneGauge(const Actor& actor)
        : pose_(actor.bind_pose), parents_(actor.character.skeleton.parents), children_(pose_.size()) {
        for (std::uint32_t joint = 0; joint < parents_.size(); ++joint) {
            if (parents_[joint] != kNoJoint) {
                children_[parents_[joint]].push_back(joint);
            }
        }
    }

    [[nodiscard]] float distance(const glm::vec3& point, std::uint32_t joint) const {
        const glm::vec3 head = position_of(pose_[joint]);
        float least = glm::distance(point, head);
        for (const std::uint32_t child : children_[joint]) {
            const glm::vec3 bone = position_of(pose_[child]) - head;
            const float along =
                std::clamp(glm::dot(point - head, bone) / std::max(glm::dot(bone, bone), 1e-20F), 0.0F, 1.0F);
            least = std::min(least, glm::distance(point, head + along * bone));
        }
        return least;
    }

    /// The number of bones between two joints.
    [[nodiscard]] int steps(std::int32_t first, std::int32_t second) const {
        int count = 0;
        for (; first != second; ++count) {
            std::int32_t& lower = first > second ? first : second;
            lower = parents_[lower];
        }
        return count;
    }

private:
    std::span<const glm::mat4> pose_;
    std::span<const std::int32_t> parents_;
    std::vector<std::vector<std::uint32_t>> children_;
};

struct Strays {
    std::map<std::uint32_t, std::uint32_t> home_bindings;  ///< By vertex.
    float farthest = 0.0F;
    float strongest = 0.0F;
};

/// For each vertex, the nearest bone that moves it or a corner of its triangles most, and its distance.
std::vector<std::pair<float, std::uint32_t>> find_home_bones(const Mesh& mesh,
                                                             std::span<const glm::vec3> points,
                                                             const BoneGauge& gauge) {
    std::vector<std::pair<float, std::uint32_t>> homes(points.size(), {FLT_MAX, 0});
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const std::uint32_t vertex = mesh.indices[corner];
        for (const std::uint32_t other : std::span(mesh.indices).subspan(corner - corner % 3, 3)) {
            const std::uint32_t joint = mesh.skin.bindings[mesh.skin.of_vertex(other).front().binding].joint;
            if (joint != homes[vertex].second || homes[vertex].first == FLT_MAX) {
                homes[vertex] = std::min(homes[vertex], {gauge.distance(points[vertex], joint), joint});
            }
        }
    }
    return homes;
}

std::map<std::uint32_t, Strays> find_strays(const Subject& subject, const Mesh& mesh,
                                            const BoneGauge& gauge) {
    constexpr float kLeastWeight = 0.01F;
    std::vector<glm::vec3> points(mesh.positions.size());
    for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
        const SkinBinding& binding = mesh.skin.bindings[mesh.skin.of_vertex(vertex).front().binding];
        points[vertex] = transform_point(subject.actor->bind_pose[binding.joint],
                                         transform_point(binding.joint_from_mesh, mesh.positions[vertex]));
    }
    const auto homes = find_home_bones(mesh, points, gauge);
    std::map<std::uint32_t, Strays> strays;
    for (std::uint32_t vertex = 0; vertex < points.size(); ++vertex) {
        for (const auto& [binding, weight] : mesh.skin.of_vertex(vertex)) {
            const std::uint32_t joint = mesh.skin.bindings[binding].joint;
            const float distance = gauge.distance(points[vertex], joint);
            if (weight >= kLeastWeight && joint != mesh.joint && distance > 0.25F * subject.size &&
                distance / 4 > homes[vertex].first &&
                gauge.steps(static_cast<std::int32_t>(joint),
                            static_cast<std::int32_t>(homes[vertex].second)) >= 3) {
                Strays& own = strays[joint];
                own.home_bindings[vertex] =
                    std::ranges::find(mesh.skin.bindings, homes[vertex].second, &SkinBinding::joint) -
                    mesh.skin.bindings.begin();
                own.farthest = std::max(own.farthest, distance);
                own.strongest = std::max(own.strongest, weight);
            }
        }
    }
    return strays;
}

/// Against where the vertex would be if its home bone had that weight.
Probe stray_probe(Subject& subject, std::size_t index, std::uint32_t joint, const Strays& strays) {
    const Mesh& mesh = subject.character.meshes[index];
    const auto measure = [&mesh, joint, homes = strays.home_bindings](std::uint32_t vertex,
                                                                      const Palette& palette) {
        const std::span<const Influence> all = mesh.skin.of_vertex(vertex);
        std::vector<Influence> mended(all.begin(), all.end());
        for (Influence& influence : mended) {
            influence.binding =
                mesh.skin.bindings[influence.binding].joint == joint ? homes.at(vertex) : influence.binding;
        }
        return glm::distance(skinned_by(all, palette, mesh.positions[vertex]),
                             skinned_by(mended, palette, mesh.positions[vertex]));
    };
    const auto report = [&subject, &mesh, joint, strays](Probe& probe) {
        probe.place.joint = joint;
        subject.add(
            "stray-weights", subject.severity_of(probe.worst),
            fmt::format(
                "Mesh '{}': '{}' pulls on {} up to {:.0f} mm away from it, with a weight of up to {:.2f}. "
                "That moves them {:.1f} mm {}. Paint that joint out there, or prune small weights.",
                mesh.name, subject.joint_name(joint), count_vertices(probe.place, subject.character),
                1000 * strays.farthest, strays.strongest, 1000 * probe.worst, probe.moment),
            probe.place, probe.worst);
    };
    Probe probe{index, {}, measure, report};
    std::ranges::transform(strays.home_bindings, std::back_inserter(probe.vertices),
                           [](const auto& entry) { return entry.first; });
    return probe;
}

}  // namespace

void check_stray_weights(Subject& subject) {
    const BoneGauge gauge(*subject.actor);
    std::vector<Probe> probes;
    for (std::size_t i = 0; i < subject.character.meshes.size() && subject.goes_on(); ++i) {
        const Mesh& mesh = subject.character.meshes[i];
        for (const auto& [joint, strays] : mesh.skin.bindings.size() > 1
                                               ? find_strays(subject, mesh, gauge)
                                               : std::map<std::uint32_t, Strays>()) {
            probes.push_back(stray_probe(subject, i, joint, strays));
        }
    }
    run_probes(subject, std::move(probes));
}

}  // namespace sinew::rules
