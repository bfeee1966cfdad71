#include "tests/support/rigs.h"

#include <algorithm>

#include <glm/ext/matrix_transform.hpp>

#include "engine/import/skin_builder.h"
#include "engine/scene/lookup.h"

namespace sinew::test {

Character make_tube(int joints, int rings) {
    Character character{.materials = {Material()}};
    RawSkin raw;
    const float spacing = 1.0F / static_cast<float>(joints - 1);
    for (int joint = 0; joint < joints; ++joint) {
        character.skeleton.add({.name = 'j' + std::to_string(joint),
                                .parent = joint - 1,
                                .rest = {.translation = {0, joint > 0 ? spacing : 0.0F, 0}}});
        raw.bindings.push_back(
            {static_cast<std::uint32_t>(joint),
             glm::translate(glm::mat4(1.0F), {0, -spacing * static_cast<float>(joint), 0})});
    }
    Mesh mesh{.name = "tube",
              .visibility = character.add({.kind = PropertyKind::Visibility, .owner = "tube", .rest = 1.0F})};
    std::vector<std::uint32_t> points;
    for (int ring = 0; ring < rings; ++ring) {
        const float y = static_cast<float>(ring) / static_cast<float>(rings - 1);
        const auto below = static_cast<std::uint32_t>(std::min(static_cast<int>(y / spacing), joints - 2));
        const float share = std::clamp(y / spacing - static_cast<float>(below), 0.0F, 1.0F);
        for (std::uint32_t side = 0; side < kTubeSides; ++side) {
            const float angle = glm::two_pi<float>() * static_cast<float>(side) / kTubeSides;
            const auto here = static_cast<std::uint32_t>(points.size());
            const std::uint32_t next = here - side + (side + 1) % kTubeSides;
            mesh.normals.emplace_back(std::sin(angle), 0, std::cos(angle));
            mesh.tangents.emplace_back(std::cos(angle), 0, -std::sin(angle), 1);
            mesh.positions.push_back(kTubeRadius * mesh.normals.back() + glm::vec3(0, y, 0));
            mesh.uvs.emplace_back(angle / glm::two_pi<float>(), y);
            raw.weights.insert(raw.weights.end(), {{here, {below, 1 - share}}, {here, {below + 1, share}}});
            points.push_back(here);
            if (ring + 1 < rings) {
                mesh.indices.insert(mesh.indices.end(), {here, next, next + kTubeSides, here,
                                                         next + kTubeSides, here + kTubeSides});
            }
        }
    }
    raw.point_count = points.size();
    mesh.sections = {{0, static_cast<std::uint32_t>(mesh.indices.size()), 0}};
    build_skin(raw, points, mesh, character);
    character.meshes.push_back(std::move(mesh));
    return character;
}

Character tube_with(const std::vector<std::string>& shapes) {
    Character tube = make_tube();
    for (const std::string& name : shapes) {
        tube.meshes[0].morphs.push_back(
            {tube.add({.name = name, .owner = "tube"}), {{1.0F, {{0, {0.01F, 0, 0}}}}}});
    }
    return tube;
}

void add_turn(Character& character, std::uint32_t joint, const glm::vec3& axis, double degrees,
              const std::string& name) {
    constexpr int kSteps = 8;
    Track<glm::quat> track{.target = joint};
    for (int step = 0; step <= kSteps; ++step) {
        track.times.push_back(static_cast<double>(step) / kSteps);
        track.values.push_back(
            glm::angleAxis(static_cast<float>(glm::radians(degrees * step / kSteps)), axis));
    }
    character.clips.push_back({.name = name, .take = name, .duration = 1.0, .rotations = {track}});
    character.clips.back().key_marks.resize(character.skeleton.size());
}

Scene scene_of(Character character) {
    Scene scene{.actor = std::make_shared<const Actor>(std::move(character))};
    if (!scene.character().clips.empty()) {
        scene.clip = 0;
    }
    return scene;
}

Character import_bytes(std::string_view bytes, const Path& name, const UnitChoice& unit) {
    return read_character({name, bytes}, unit).or_throw();
}

std::string refusal_of(std::string_view bytes, const Path& name) {
    const Result<Character> result = read_character({name, bytes});
    return result ? "" : result.error().message();
}

Frame frame_at_time(const Scene& scene, double time) {
    Frame frame;
    evaluate(scene, time, frame);
    return frame;
}

glm::mat4 joint_matrix(const Scene& scene, std::string_view joint, double time) {
    return frame_at_time(scene, time)
        .model_pose.model_from_joint[look_up_joint(scene.character(), joint).or_throw()];
}

glm::vec3 joint_position(const Scene& scene, std::string_view joint, double time) {
    return position_of(joint_matrix(scene, joint, time));
}

SkinnedVertices skinned(const Scene& scene, double time, std::size_t mesh) {
    SkinnedVertices vertices;
    skin_mesh(scene.character().meshes.at(mesh), frame_at_time(scene, time).meshes[mesh], scene.skinning,
              vertices);
    return vertices;
}

std::vector<std::string> warning_rules(const Character& character) {
    std::vector<std::string> rules(character.warnings.size());
    std::ranges::transform(character.warnings, rules.begin(), &Warning::rule);
    return rules;
}

float radius_of(const glm::vec3& point) {
    return std::hypot(point.x, point.z);
}

}  // namespace sinew::test
