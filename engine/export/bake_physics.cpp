#include "engine/export/bake_physics.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/export/formats.h"
#include "engine/physics/physics_plan.h"

namespace sinew {
namespace {

// Engines and Blender load many more only slowly, and glTF keys every shape at every frame.
constexpr std::size_t kMostClothShapes = 1000;
constexpr std::size_t kMostClothDeltas = 5'000'000;

bool has_running_cloth(const Scene& scene) {
    return simulates(scene) && scene.physics.is_on == true && !scene.physics.cloths.empty();
}

/// Why the cloth cannot be baked, and the remedy; or nothing.
std::string obstacle_to_baking(bool has_meshes, std::span<const Take> takes, const PhysicsPlan& plan) {
    std::size_t frames = 0;
    std::size_t vertices = 0;
    std::ranges::for_each(takes, [&](const Take& take) { frames += take.intervals() + 1; });
    std::ranges::for_each(plan.cloths, [&](const ClothPlan& cloth) { vertices += cloth.vertices.size(); });
    if (!has_meshes) {
        return "the file has no meshes. Export FBX or glTF with them.";
    }
    if (takes.front().scene.compressed() != nullptr) {
        return "compressed clips cannot take its shapes. Export without compression.";
    }
    if (const std::size_t most = std::min(kMostClothShapes, kMostClothDeltas / vertices); frames > most) {
        return fmt::format(
            "it would need a shape for each of {} frames, and the limit is {}. Export one clip, or "
            "a part of it with --seconds.",
            with_thousands(frames), with_thousands(most));
    }
    return "";
}

void add_cloth_shapes(const PhysicsPlan& plan, const std::function<void()>& go_on, Take& take,
                      Character& character) {
    std::vector<float> times;
    std::vector<std::vector<MorphTarget>> shapes(plan.cloths.size());
    Frame frame;
    for (std::size_t index = 0; index <= take.intervals(); ++index) {
        go_on();
        evaluate_joints(take.scene, times.emplace_back(take.time_of(index)), frame);
        for (std::size_t i = 0; i < shapes.size(); ++i) {
            shapes[i].push_back({1.0F, frame.meshes[plan.cloths[i].mesh].cloth});
        }
    }
    for (std::size_t i = 0; i < shapes.size() && times.size() > 1; ++i) {
        Mesh& mesh = character.meshes[plan.cloths[i].mesh];
        take.scene.physics.baked.push_back({static_cast<std::uint32_t>(character.properties.size()), times});
        for (std::size_t index = 0; index < times.size(); ++index) {
            const std::string name =
                fmt::format("cloth_{}_{:04}", take.name.substr(take.name.rfind('|') + 1), index);
            mesh.morphs.push_back(
                {character.add({.name = name, .owner = mesh.name}), {std::move(shapes[i][index])}});
        }
    }
}

void report_losses(const Scene& scene, std::vector<Warning>& warnings) {
    if (has_springs_or_cloth(scene)) {
        report_loss(scene.physics.is_on == true && simulates(scene)
                        ? "Springs and cloth are baked into the animation. Their settings are left out."
                        : "Springs and cloth are left out, since physics is off. Bake them with --physics.",
                    warnings);
    }
    if (simulates(scene) && scene.current_clip() != nullptr && !scene.physics.ragdoll.start &&
        scene.physics.run_up == 0) {
        report_loss(
            "Springs and cloth begin at rest, so a loop has a seam. For a loop, give them a run-up: --run-up "
            "4.",
            warnings);
    }
    Frame frame;
    evaluate_joints(scene, 0.0, frame);
    for_each_attached(frame, [&](const Scene& attached, const Frame&) {
        if (has_running_cloth(attached)) {
            report_loss(
                "The cloth of attachments and of characters beside is left out. Export each by itself.",
                warnings);
        }
    });
}

}  // namespace

void bake_physics(bool has_meshes, Scene& rest, std::span<Take> takes, const std::function<void()>& go_on,
                  std::vector<Warning>& warnings) {
    report_losses(takes.empty() ? rest : takes.front().scene, warnings);
    if (takes.empty() || !has_running_cloth(takes.front().scene)) {
        return;
    }
    PhysicsPlayer player;
    const PhysicsPlan& plan = player.plan_of(takes.front().scene);
    if (plan.cloths.empty()) {
        return;
    }
    if (const std::string obstacle = obstacle_to_baking(has_meshes, takes, plan); !obstacle.empty()) {
        report_loss("The cloth's motion is left out: " + obstacle, warnings);
        return;
    }
    Character character = rest.character();
    std::ranges::for_each(takes, [&](Take& take) { add_cloth_shapes(plan, go_on, take, character); });
    rest.actor =
        std::make_shared<const Actor>(std::move(character), rest.actor->assembly, rest.actor->body_rig());
    std::ranges::for_each(takes, [&](Take& take) { take.scene.actor = rest.actor; });
}

}  // namespace sinew
