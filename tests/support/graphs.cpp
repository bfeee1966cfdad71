#include "tests/support/graphs.h"

#include <random>

namespace sinew::test {

Character make_random_tube(unsigned seed, int clips) {
    std::mt19937 engine(seed);
    const auto number = [&] { return std::uniform_real_distribution<float>(-1, 1)(engine); };
    const auto vector = [&] { return glm::vec3{number(), number(), number()}; };
    const auto rotation = [&] { return glm::normalize(glm::quat(vector().x, vector())); };
    Character character = make_tube(4, 4);
    const std::uint32_t shape = character.add({.name = "bump", .owner = "tube"});
    character.meshes[0].morphs = {{shape, {{.deltas = {{3 * kTubeSides, {0, 1, 0}}}}}}};
    for (int index = 0; index < clips; ++index) {
        Clip& clip = character.clips.emplace_back(Clip{.name = std::to_string(index), .duration = 1.0});
        for (std::uint32_t joint = 0; joint < 4; ++joint) {
            clip.translations.push_back(
                {.target = joint, .times = {0, 1}, .values = {0.3F * vector(), 0.3F * vector()}});
            clip.rotations.push_back({.target = joint, .times = {0, 1}, .values = {rotation(), rotation()}});
            clip.scales.push_back({.target = joint,
                                   .times = {0, 1},
                                   .values = {1.0F + 0.2F * vector(), 1.0F + 0.2F * vector()}});
        }
        clip.properties.push_back({.target = shape, .times = {0, 1}, .values = {number(), number()}});
        clip.key_marks.resize(4);
    }
    return character;
}

Character make_traveller(double metres, double degrees) {
    constexpr int kKeys = 60;
    Character character = make_tube(3, 3);
    Clip clip{.name = "go", .duration = 1.0, .translations = {{}}, .rotations = {{}}};
    for (int key = 0; key <= kKeys; ++key) {
        const double time = static_cast<double>(key) / kKeys;
        const double angle = glm::radians(degrees) * time;
        const glm::dvec3 along = degrees == 0 ? glm::dvec3(0, 0, metres * time)
                                              : glm::dvec3(1 - std::cos(angle), 0, std::sin(angle)) *
                                                    (metres / glm::radians(degrees));
        const glm::dquat heading = glm::angleAxis(angle, glm::dvec3(0, 1, 0));
        clip.translations[0].times.push_back(time);
        clip.translations[0].values.emplace_back(
            along + heading * glm::dvec3(0.02 * std::sin(glm::two_pi<double>() * time), 0, 0));
        clip.rotations[0].times.push_back(time);
        clip.rotations[0].values.emplace_back(heading);
    }
    character.clips = {clip, {.name = "stand", .duration = 2.0}};
    character.clips[0].key_marks = character.clips[1].key_marks = {{}, {}, {}};
    return character;
}

Scene graph_scene(Character character, Node root, std::vector<Parameter> parameters) {
    Scene scene = scene_of(std::move(character));
    scene.graph = {.root = root.name = "root", .nodes = {root}, .parameters = std::move(parameters)};
    for (const Clip& clip : scene.character().clips) {
        scene.graph.nodes.push_back({.name = clip.name, .clip = clip.name});
    }
    scene.plays_graph = true;
    return scene;
}

float distance_between(const Frame& a, const Frame& b) {
    float worst = 0.0F;
    const auto note = [&](float difference) { worst = difference <= worst ? worst : difference; };
    for (std::size_t joint = 0; joint < a.model_pose.model_from_joint.size(); ++joint) {
        for (int column = 0; column < 4; ++column) {
            note(glm::distance(a.model_pose.model_from_joint[joint][column],
                               b.model_pose.model_from_joint[joint][column]));
        }
    }
    for (std::size_t i = 0; i < a.local_pose.properties().size(); ++i) {
        note(std::abs(a.local_pose.properties()[i] - b.local_pose.properties()[i]));
    }
    return worst;
}

Frame source_frame(const Scene& scene, std::size_t clip, double time) {
    return frame_at_time({.actor = scene.actor, .clip = clip}, time);
}

}  // namespace sinew::test
