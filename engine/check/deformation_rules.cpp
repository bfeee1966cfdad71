// The rules about weights whose harm shows when the skin moves.

#include <fmt/core.h>

#include "engine/check/probe.h"
#include "engine/check/show_place.h"
#include "engine/core/text.h"

namespace sinew::rules {
namespace {

std::vector<std::uint32_t> vertices_with_more_than(const Mesh& mesh, std::size_t influences) {
    std::vector<std::uint32_t> vertices;
    for (std::uint32_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        if (mesh.skin.of_vertex(vertex).size() > influences) {
            vertices.push_back(vertex);
        }
    }
    return vertices;
}

Probe influence_probe(Subject& subject, std::size_t index) {
    const Mesh& mesh = subject.character.meshes[index];
    const auto limit = static_cast<std::size_t>(subject.budgets.influences);
    const auto measure = [&mesh, limit](std::uint32_t vertex, const Palette& palette) {
        const std::span<const Influence> all = mesh.skin.of_vertex(vertex);
        return glm::distance(skinned_by(all, palette, mesh.positions[vertex]),
                             skinned_by(all.first(limit), palette, mesh.positions[vertex]));
    };
    const auto report = [&subject, &mesh, limit](Probe& probe) {
        std::size_t most = 0;
        for (const std::uint32_t vertex : probe.vertices) {
            most = std::max(most, mesh.skin.of_vertex(vertex).size());
        }
        const Severity severity = subject.severity_of(probe.worst);
        subject.add(
            "too-many-influences", severity,
            fmt::format(
                "Mesh '{}' has {} with more than {} weights, and up to {}. Dropping the rest moves "
                "the skin {:.1f} mm {}{}",
                mesh.name, count_vertices(probe.place, subject.character), limit, most, 1000 * probe.worst,
                probe.moment,
                severity == Severity::Note
                    ? ", which does no harm."
                    : fmt::format(". Limit the influences to {} and normalize, and look at the result there.",
                                  limit)),
            probe.place, probe.worst);
    };
    return {index, vertices_with_more_than(mesh, limit), measure, report};
}

/// The determinant of a blended matrix is the volume that is left around the vertex.
float volume_lost(const Mesh& mesh, std::uint32_t vertex, const Palette& palette) {
    const std::span<const Influence> influences = mesh.skin.of_vertex(vertex);
    float expected = 0.0F;
    for (const Influence& influence : influences) {
        expected += influence.weight *
                    std::cbrt(glm::determinant(glm::mat3(to_matrix(palette.linear[influence.binding]))));
    }
    const float kept = glm::determinant(glm::mat3(to_matrix(blend_linear(influences, palette)))) /
                       (expected * expected * expected);
    return std::isfinite(kept) ? 1.0F - std::clamp(kept, 0.0F, 1.0F) : 0.0F;
}

Probe volume_probe(Subject& subject, std::size_t index) {
    constexpr float kCollapsed = 0.8F;  // As between two joints that are bent 127° apart.
    const Mesh& mesh = subject.character.meshes[index];
    const auto report = [&subject, &mesh, index](Probe& probe) {
        if (probe.worst < kCollapsed) {
            return;
        }
        Frame frame;
        evaluate({.actor = subject.actor, .clip = probe.place.clip, .compares_skinning = true},
                 probe.place.time, frame);
        const Palette& palette = frame.meshes[index].palette;
        std::erase_if(probe.place.vertices, [&](std::uint32_t vertex) {
            return volume_lost(mesh, vertex, palette) < kCollapsed / 2;
        });
        const std::span<const Influence> influences = mesh.skin.of_vertex(probe.worst_vertex);
        const glm::vec3& position = mesh.positions[probe.worst_vertex];
        probe.place.joint = std::max(mesh.skin.bindings[influences[0].binding].joint,
                                     mesh.skin.bindings[influences[1].binding].joint);
        subject.add(
            "volume-loss", Severity::Note,
            fmt::format(
                "Mesh '{}' collapses at '{}' under linear skinning: it keeps {:.0f} % of its volume there "
                "{}, {:.0f} mm from where dual quaternions put it. Add a twist or half-way joint, or a "
                "corrective shape.",
                mesh.name, subject.joint_name(*probe.place.joint), 100 * (1 - probe.worst),
                subject.moment_of(probe.place),
                1000 * glm::distance(skinned_by(influences, palette, position),
                                     transform_point(to_matrix(blend_dual(influences, palette)), position))),
            probe.place, probe.worst);
    };
    return {
        index, vertices_with_more_than(mesh, 1),
        [&mesh](std::uint32_t vertex, const Palette& palette) { return volume_lost(mesh, vertex, palette); },
        report, true};
}

/// Weights that sum to less than 1 pull a vertex toward the origin.
Probe sum_probe(Subject& subject, const Warning& warning, std::size_t index) {
    const Mesh& mesh = subject.character.meshes[index];
    const auto report = [&subject, &warning, &mesh, index](Probe&) {
        const std::uint32_t vertex = warning.vertices.front();
        const float pull =
            std::abs(1 - warning.weight_sum) *
            glm::length(skinned_by(mesh.skin.of_vertex(vertex), subject.saved.meshes[index].palette,
                                   mesh.positions[vertex]));
        subject.add(
            warning.rule, subject.severity_of(pull),
            fmt::format(
                "Mesh '{}': the weights of {} do not sum to 1, and at worst to {:.2f}. An engine that takes "
                "them as they are moves that vertex {:.0f} mm. Normalize all weights before exporting.",
                mesh.name, counted(warning.vertices.size(), "vertex", "vertices"), warning.weight_sum,
                1000 * pull),
            {.mesh = index, .vertices = warning.vertices}, pull);
    };
    return {index, {warning.vertices.front()}, [](std::uint32_t, const Palette&) { return 0.0F; }, report};
}

/// Against where the weights of the nearest weighted vertex would take them.
Probe unweighted_probe(Subject& subject, const Warning& warning, std::size_t index) {
    const Mesh& mesh = subject.character.meshes[index];
    const std::uint32_t left = warning.vertices.front();
    std::pair<float, std::uint32_t> nearest{HUGE_VALF, left};
    for (std::uint32_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        if (mesh.skin.of_vertex(vertex).front().binding != mesh.skin.of_vertex(left).front().binding) {
            nearest =
                std::min(nearest, {glm::distance(mesh.positions[vertex], mesh.positions[left]), vertex});
        }
    }
    const auto measure = [&mesh, neighbour = nearest.second](std::uint32_t vertex, const Palette& palette) {
        return glm::distance(skinned_by(mesh.skin.of_vertex(vertex), palette, mesh.positions[vertex]),
                             skinned_by(mesh.skin.of_vertex(neighbour), palette, mesh.positions[vertex]));
    };
    const auto report = [&subject, &warning](Probe& probe) {
        probe.place.vertices = warning.vertices;
        subject.add(
            warning.rule, Severity::Error,
            fmt::format("Mesh '{}' has {} without weights, which an engine leaves behind or pulls to the "
                        "origin{}. Paint weights on them.",
                        warning.mesh, counted(warning.vertices.size(), "vertex", "vertices"),
                        probe.worst > 1e-3F ? fmt::format(": {:.0f} mm behind the skin nearby {}",
                                                          1000 * probe.worst, probe.moment)
                                            : ""),
            probe.place, probe.worst);
    };
    return {index, {left}, measure, report};
}

std::vector<Probe> make_probes(Subject& subject) {
    std::vector<Probe> probes;
    for (std::size_t mesh = 0; mesh < subject.character.meshes.size(); ++mesh) {
        probes.push_back(influence_probe(subject, mesh));
        probes.push_back(volume_probe(subject, mesh));
    }
    for (const Warning& warning : subject.character.warnings) {
        if (const auto mesh = mesh_of(warning, subject.character)) {
            probes.push_back((warning.rule == "unweighted-vertices" ? unweighted_probe : sum_probe)(
                subject, warning, *mesh));
        }
    }
    return probes;
}

}  // namespace

void check_deformation(Subject& subject) {
    run_probes(subject, make_probes(subject));
}

}  // namespace sinew::rules
