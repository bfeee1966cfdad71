#include "tests/support/hanging.h"

#include "engine/import/skin_builder.h"

namespace sinew::test {

void add_strand(Character& character, std::int32_t parent, const std::string& name, int joints,
                const glm::vec3& first, const glm::vec3& step) {
    for (int joint = 0; joint < joints; ++joint) {
        character.skeleton.add({.name = name + std::to_string(joint),
                                .parent = parent,
                                .rest = {.translation = joint == 0 ? first : step}});
        parent = static_cast<std::int32_t>(character.skeleton.size()) - 1;
    }
}

void add_sheet(Character& character, std::uint32_t joint, const SheetPlan& plan) {
    const glm::mat4 bind = bind_pose(character)[joint];
    Mesh mesh{
        .name = "sheet",
        .joint = joint,
        .visibility = character.add({.kind = PropertyKind::Visibility, .owner = "sheet", .rest = 1.0F})};
    const auto add_vertex = [&](int row, int column) {
        mesh.positions.push_back(
            plan.corner + plan.across * (static_cast<float>(column) / static_cast<float>(plan.columns - 1)) +
            plan.down * (static_cast<float>(row) / static_cast<float>(plan.rows - 1)));
        mesh.normals.push_back(glm::normalize(glm::cross(plan.down, plan.across)));
    };
    for (int vertex = 0; vertex < plan.rows * plan.columns; ++vertex) {
        add_vertex(vertex / plan.columns, vertex % plan.columns);
    }
    for (int row = 0; row < plan.rows && plan.has_seam; ++row) {
        add_vertex(row, plan.columns / 2);
    }
    for (int row = 0; row + 1 < plan.rows; ++row) {
        for (int column = 0; column + 1 < plan.columns; ++column) {
            const bool is_past_seam = plan.has_seam && column == plan.columns / 2;
            const auto left = [&](int at) -> std::uint32_t {
                return is_past_seam ? plan.rows * plan.columns + at : at * plan.columns + column;
            };
            const auto right = [&](int at) -> std::uint32_t { return at * plan.columns + column + 1; };
            mesh.indices.insert(mesh.indices.end(), {left(row), left(row + 1), right(row + 1), left(row),
                                                     right(row + 1), right(row)});
        }
    }
    RawSkin raw;
    raw.bindings = {{joint, glm::inverse(bind)}};
    raw.point_count = mesh.positions.size();
    std::vector<std::uint32_t> points;
    for (std::uint32_t point = 0; point < raw.point_count; ++point) {
        raw.weights.push_back({points.emplace_back(point), {0, 1.0F}});
    }
    character.materials.resize(std::max<std::size_t>(character.materials.size(), 1));
    mesh.sections = {{0, static_cast<std::uint32_t>(mesh.indices.size()), 0}};
    build_skin(raw, points, mesh, character);
    character.meshes.push_back(std::move(mesh));
}

void add_path(Character& character, std::uint32_t joint, const std::vector<glm::vec3>& places, double seconds,
              Interpolation interpolation) {
    Track<glm::vec3> track{.target = joint, .interpolation = interpolation, .values = places};
    for (std::size_t key = 0; key < places.size(); ++key) {
        track.times.push_back(seconds * static_cast<double>(key) / static_cast<double>(places.size() - 1));
    }
    character.clips.push_back({.name = "path", .take = "path", .duration = seconds, .translations = {track}});
}

}  // namespace sinew::test
