// locomotion_benchmark CHARACTER CLIP_FILE... --feet LEFT RIGHT: puts the clips, slowest first, on a line of
// a blend space, and measures foot slide and pops along it beside the clips themselves. It exits with 1 when
// a planted foot slides more than twice as far as in the worst clip, or a joint jolts more than half as hard
// again.

#include <algorithm>

#include <fmt/core.h>

#include "engine/import/import.h"
#include "engine/scene/evaluate.h"
#include "engine/scene/lookup.h"

namespace sinew::test {
namespace {

constexpr int kRate = 120;

struct Figures {
    float slide_mm = 0.0F;
    float jolt = 0.0F;  ///< The largest change of any joint's velocity within a sixtieth of a second, in m/s.

    void take_worst(const Figures& other) {
        slide_mm = std::max(slide_mm, other.slide_mm);
        jolt = std::max(jolt, other.jolt);
    }
};

/// A foot is planted while its ball is within 3.5 cm of the ground and the root is passing over it, which a
/// swinging foot that skims the ground is not. This knows nothing of the engine's own footfalls. Slide is the
/// length of its path along the ground during one such time.
float worst_slide_mm(const std::vector<glm::vec3>& path, const std::vector<glm::vec3>& root) {
    float worst = 0.0F;
    float slide = 0.0F;
    for (std::size_t i = 1; i < path.size(); ++i) {
        const glm::vec3 step = along_ground(path[i] - path[i - 1]);
        const glm::vec3 advance = root[i] - root[i - 1];
        const bool is_planted =
            std::max(path[i].y, path[i - 1].y) < 0.035F && glm::dot(step - advance, advance) < 0.0F;
        slide = is_planted ? slide + glm::length(step) : 0.0F;
        worst = std::max(worst, slide);
    }
    return 1000 * worst;
}

Figures measure(const Scene& scene, const std::array<std::uint32_t, 2>& feet, int seconds) {
    std::vector<std::vector<glm::vec3>> paths(scene.character().skeleton.size());
    std::vector<glm::vec3> root;
    Frame frame;
    for (int step = 0; step <= seconds * kRate; ++step) {
        evaluate_joints(scene, static_cast<double>(step) / kRate, frame);
        root.emplace_back(frame.root.position);
        for (std::size_t joint = 0; joint < paths.size(); ++joint) {
            paths[joint].push_back(frame.joint_position(joint));
        }
    }
    Figures figures{std::max(worst_slide_mm(paths[feet[0]], root), worst_slide_mm(paths[feet[1]], root))};
    for (const std::vector<glm::vec3>& path : paths) {
        for (std::size_t i = 4; i < path.size(); ++i) {
            figures.jolt =
                std::max(figures.jolt, glm::length(path[i] - 2.0F * path[i - 2] + path[i - 4]) * kRate / 2);
        }
    }
    return figures;
}

Scene make_line(const std::vector<Path>& files) {
    Scene scene{.actor = std::make_shared<const Actor>(import_files(files).or_throw()), .plays_graph = true};
    scene.clip_options.root_motion.mode = RootMotionMode::Travel;
    scene.graph = {"line",
                   {{.name = "line", .kind = NodeKind::Space1D, .is_synced = true, .x = {0, "x"}}},
                   {{.name = "x"}}};
    for (std::size_t i = 1; i < files.size(); ++i) {
        scene.graph.nodes.push_back({.name = files[i].stem(), .clip = files[i].stem()});
        scene.graph.nodes[0].inputs.push_back({.node = files[i].stem(), .place = {i - 1, 0}});
    }
    return scene;
}

int run(const std::vector<Path>& files, const std::array<std::string, 2>& foot_names) {
    constexpr int kStops = 10;
    constexpr int kSweepSeconds = 12;
    Scene scene = make_line(files);
    const std::array feet = {look_up_joint(scene.character(), foot_names[0]).or_throw(),
                             look_up_joint(scene.character(), foot_names[1]).or_throw()};
    const auto length = static_cast<int>(files.size()) - 2;
    Parameter& x = scene.graph.parameters[0];
    Figures sources;
    Figures held;
    for (int stop = 0; stop <= length * kStops; ++stop) {
        x.value = static_cast<float>(stop) / kStops;
        const Figures figures = measure(scene, feet, 6);
        (stop % kStops == 0 ? sources : held).take_worst(figures);
        fmt::print("at {:.1f}: slide {:6.1f} mm, jolt {:.2f} m/s\n", x.value, figures.slide_mm, figures.jolt);
    }
    for (int step = 0; step <= kSweepSeconds * kRate; ++step) {
        x.set_from(static_cast<double>(step) / kRate,
                   static_cast<float>(length) *
                       (1 - std::abs(2.0F * static_cast<float>(step) / (kSweepSeconds * kRate) - 1)));
    }
    const Figures swept = measure(scene, feet, kSweepSeconds);
    scene.graph.nodes[0].is_synced = false;
    const Figures unsynced = measure(scene, feet, kSweepSeconds);
    for (const auto& [name, figures] : {std::pair("the worst clip", sources),
                                        {"held between clips", held},
                                        {"swept there and back", swept},
                                        {"the same, not in step", unsynced}}) {
        fmt::print("{:<22} slide {:6.1f} mm ({:.2f} times), jolt {:.2f} m/s ({:.2f} times)\n", name,
                   figures.slide_mm, figures.slide_mm / sources.slide_mm, figures.jolt,
                   figures.jolt / sources.jolt);
    }
    held.take_worst(swept);
    return held.slide_mm <= 2 * sources.slide_mm && held.jolt <= 1.1F * sources.jolt ? 0 : 1;
}

}  // namespace
}  // namespace sinew::test

int main(int argc, char** argv) try {
    if (argc < 7 || std::string_view(argv[argc - 3]) != "--feet") {
        std::fputs("usage: locomotion_benchmark CHARACTER CLIP_FILE... --feet LEFT RIGHT\n", stderr);
        return 2;
    }
    return sinew::test::run({argv + 1, argv + argc - 3}, {argv[argc - 2], argv[argc - 1]});
} catch (const std::exception& error) {
    std::puts(error.what());
    return 3;
}
