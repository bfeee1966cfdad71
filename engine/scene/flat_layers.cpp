#include "engine/scene/flat_layers.h"

#include <algorithm>

#include "engine/math/bounds.h"
#include "engine/skinning/reference.h"

namespace sinew {
namespace {

constexpr float kParallel = 0.9995F;  ///< The cosine of about two degrees.

/// The triangles of one mesh and material, or of all.
struct Sheet {
    glm::vec3 normal{0.0F};  ///< Of the first triangle with an area.
    float area = 0.0F;
    float parallel_area = 0.0F;
    glm::vec3 facing{
        0.0F};  ///< The sum of the triangles' areas as vectors, those that face back turned round.
    float forward_area = 0.0F;
    Bounds bounds;  ///< In axes of its own, with Z along the normal.
    Bounds world_bounds;

    void add(const std::array<glm::vec3, 3>& corners) {
        const glm::vec3 own = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
        const float size = glm::length(own);
        if (!(size > 1e-3F * glm::dot(corners[1] - corners[0], corners[1] - corners[0]))) {
            return;  // A sliver has no normal to speak of.
        }
        normal = area == 0.0F ? own / size : normal;
        const float along = glm::dot(own, normal);
        area += size;
        parallel_area += std::abs(along) > kParallel * size ? size : 0.0F;
        forward_area += along > 0.0F ? size : 0.0F;
        facing += along < 0.0F ? -own : own;
        const glm::vec3 across = any_perpendicular(normal);
        for (const glm::vec3& corner : corners) {
            bounds.add(corner * glm::mat3(across, glm::cross(normal, across), normal));
            world_bounds.add(corner);
        }
    }

    /// Whether its triangles are parallel, and no further apart than this share of its size.
    [[nodiscard]] bool is_flat(float depth) const {
        return area > 0.0F && parallel_area > 0.995F * area && bounds.size().z <= depth * bounds.diagonal();
    }
};

bool are_coplanar(const Sheet& a, const Sheet& b) {
    const glm::vec3 normal = glm::normalize(a.facing);
    const glm::vec3 apart = b.world_bounds.centre() - a.world_bounds.centre();
    return std::abs(glm::dot(normal, glm::normalize(b.facing))) > kParallel &&
           std::abs(glm::dot(normal, apart)) < 1e-3F * (a.bounds.diagonal() + b.bounds.diagonal());
}

/// Seen along their normal, and by more than an edge.
bool overlap(const Sheet& a, const Sheet& b) {
    const glm::vec3 shared =
        glm::min(a.world_bounds.max, b.world_bounds.max) - glm::max(a.world_bounds.min, b.world_bounds.min);
    const float least = 1e-4F * std::min(a.bounds.diagonal(), b.bounds.diagonal());
    const glm::vec3 lean = glm::abs(a.normal);
    const float most = std::max({lean.x, lean.y, lean.z});
    return std::ranges::all_of(std::array{0, 1, 2},
                               [&](int axis) { return lean[axis] == most || shared[axis] > least; });
}

using Sheets = std::map<std::pair<std::size_t, std::uint32_t>, Sheet>;

Sheets find_sheets(const Character& character, Sheet& whole) {
    const std::vector<glm::mat4> model_from_joint = plain_rest_matrices(character.skeleton);
    Sheets sheets;
    MeshPose pose;
    std::vector<glm::vec3> positions;
    for (std::size_t index = 0; index < character.meshes.size(); ++index) {
        const Mesh& mesh = character.meshes[index];
        build_linear_palette(mesh.skin, model_from_joint, pose.palette);
        skin_positions(mesh, pose, {SkinningMethod::Linear}, positions);
        for (const MeshSection& section : mesh.sections) {
            Sheet& sheet = sheets[{index, section.material}];
            for (std::size_t i = section.first_index; i < section.first_index + section.index_count; i += 3) {
                const std::array corners = {positions[mesh.indices[i]], positions[mesh.indices[i + 1]],
                                            positions[mesh.indices[i + 2]]};
                sheet.add(corners);
                whole.add(corners);
            }
        }
    }
    return sheets;
}

/// A lone card is more likely a test of a material than a puppet, and so is a pane of glass.
bool is_puppet(const Character& character, const Sheets& sheets) {
    const auto deforms = [](const Mesh& mesh) {
        return mesh.skin.authored != AuthoredSkinning::Rigid || !mesh.morphs.empty();
    };
    const auto lies_on_another = [&](const auto& one) {
        return std::ranges::any_of(
            sheets, [&](const auto& other) { return &one != &other && overlap(one.second, other.second); });
    };
    return std::ranges::all_of(character.materials,
                               [](const Material& one) { return one.transmission == 0.0F; }) &&
           (std::ranges::any_of(character.meshes, deforms) || std::ranges::any_of(sheets, lies_on_another));
}

}  // namespace

FlatLayers find_flat_layers(const Character& character) {
    Sheet whole;
    Sheets sheets = find_sheets(character, whole);
    FlatLayers layers;
    if (whole.is_flat(0.1F)) {
        for (const auto& entry : sheets) {
            layers.stack_of[entry.first] = 0;
        }
        if (is_puppet(character, sheets)) {
            layers.front =
                glm::normalize(2 * whole.forward_area >= whole.area ? whole.facing : -whole.facing);
        }
        return layers;
    }
    std::erase_if(sheets, [](const auto& entry) { return !entry.second.is_flat(1e-3F); });
    for (auto one = sheets.begin(); one != sheets.end(); ++one) {
        for (auto below = sheets.begin(); below != one; ++below) {
            if (!are_coplanar(below->second, one->second) || !overlap(below->second, one->second)) {
                continue;
            }
            const auto known = layers.stack_of.find(one->first);
            const int stack =
                known != layers.stack_of.end() ? known->second : static_cast<int>(layers.stack_of.size());
            const int other = layers.stack_of.emplace(below->first, stack).first->second;
            layers.stack_of.emplace(one->first, stack);
            std::ranges::for_each(layers.stack_of, [&](auto& entry) {
                entry.second = entry.second == stack ? other : entry.second;
            });
        }
    }
    return layers;
}

}  // namespace sinew
