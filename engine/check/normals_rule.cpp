// Normals that light a surface as if it faced elsewhere.

#include <fmt/core.h>

#include "engine/check/rules.h"
#include "engine/check/winding.h"

namespace sinew::rules {
namespace {

/// At right angles to the triangle, and as long as twice its area.
glm::vec3 face_of(const Mesh& mesh, std::size_t triangle) {
    const auto corner = [&](std::size_t i) { return mesh.positions[mesh.indices[3 * triangle + i]]; };
    return glm::cross(corner(1) - corner(0), corner(2) - corner(0));
}

/// For each vertex, the cosine of the angle between its normal and the nearest that its faces would give it:
/// that of one of them, or of all together. So neither hard nor smooth edges count against it.
std::vector<float> find_agreement(const Mesh& mesh) {
    std::vector<float> cosines(mesh.positions.size(), -1.0F);
    std::vector<glm::vec3> sums(mesh.positions.size(), glm::vec3(0.0F));
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const std::uint32_t vertex = mesh.indices[corner];
        const glm::vec3 face = normalize_or(face_of(mesh, corner / 3), glm::vec3(0.0F));
        cosines[vertex] = std::max(cosines[vertex], glm::dot(face, mesh.normals[vertex]));
        sums[vertex] += face;
    }
    for (std::size_t vertex = 0; vertex < cosines.size(); ++vertex) {
        cosines[vertex] = std::max(cosines[vertex], glm::dot(normalize_or(sums[vertex], mesh.normals[vertex]),
                                                             mesh.normals[vertex]));
    }
    return cosines;
}

/// One kind of fault, and how much of a mesh has it.
struct Fault {
    const char* what;
    const char* remedy;
    float note_share;
    float warning_share;
    float area = 0.0F;
    std::set<std::uint32_t> vertices;
};

/// An outline is a hull that faces inward on purpose, and light does nothing to it.
bool takes_light(const Material& material) {
    return !material.is_unlit &&
           std::max({material.base_color.r, material.base_color.g, material.base_color.b}) > 0.02F;
}

void check_mesh(Subject& subject, std::size_t index) {
    const Mesh& mesh = subject.character.meshes[index];
    const std::vector<float> cosines = find_agreement(mesh);
    const std::vector<bool> is_inward = find_inward_triangles(mesh);
    std::array<Fault, 3> faults = {
        {{"has normals that are flipped against their faces",
          "Unlock or reset the normals, and export again.", 2e-4F, 5e-3F},
         {"has faces that are flipped, and point inward",
          "An engine culls them. Recalculate or conform the normals.", 2e-4F, 5e-3F},
         {"has normals that are more than 60° from their faces",
          "Unless they were bent on purpose, unlock or reset them, and check the export's axes.", 0.01F,
          0.2F}}};
    float area = 0.0F;
    for (const MeshSection& section : mesh.sections) {
        const Material& material = subject.character.materials[section.material];
        for (std::size_t triangle = section.first_index / 3;
             triangle < (section.first_index + section.index_count) / 3; ++triangle) {
            const std::span corners = std::span(mesh.indices).subspan(3 * triangle, 3);
            const float best = std::max({cosines[corners[0]], cosines[corners[1]], cosines[corners[2]]});
            // The cards of hair and leaves take the normals of the volume that they stand for.
            const bool has_own_normals = material.alpha_mode == AlphaMode::Opaque && !material.is_flat_shaded;
            const std::array<bool, 3> applies = {has_own_normals && best < -0.5F, is_inward[triangle],
                                                 has_own_normals && best < 0.5F};
            const float own = glm::length(face_of(mesh, triangle));
            area += own;
            if (const auto first = std::ranges::find(applies, true);
                first != applies.end() && takes_light(material)) {
                Fault& fault = faults[first - applies.begin()];
                fault.area += own;
                fault.vertices.insert(corners.begin(), corners.end());
            }
        }
    }
    const Fault& worst = *std::ranges::max_element(
        faults, {}, [](const Fault& fault) { return fault.area / fault.warning_share; });
    if (const float share = worst.area / area; share >= worst.note_share) {
        subject.add("bad-normals", share >= worst.warning_share ? Severity::Warning : Severity::Note,
                    fmt::format("Mesh '{}' {}, on {:.3g} % of its surface. {}", mesh.name, worst.what,
                                100 * share, worst.remedy),
                    {.mesh = index, .vertices = {worst.vertices.begin(), worst.vertices.end()}},
                    std::sqrt(worst.area));
    }
}

}  // namespace

void check_normals(Subject& subject) {
    for (std::size_t mesh = 0; mesh < subject.character.meshes.size() && subject.goes_on(); ++mesh) {
        check_mesh(subject, mesh);
    }
}

}  // namespace sinew::rules
