// physics_benchmark CORPUS: ragdolls dropped at seeded times, a cape on a runner, and the cost of a step. It
// exits with 1 when a figure of docs/physics.md's promises is missed.

#include <algorithm>
#include <ctime>
#include <random>

#include <fmt/core.h>

#include "engine/open/open_files.h"
#include "engine/physics/physics_plan.h"
#include "engine/physics/ragdoll_pose.h"
#include "engine/scene/lookup.h"
#include "engine/scene/physics_edit.h"
#include "tests/benchmarks/baseline_time.h"
#include "tests/support/hanging.h"

namespace sinew::test {
namespace {

constexpr int kDrops = 20;

Scene open(const Path& corpus, std::initializer_list<const char*> names) {
    std::vector<Path> files;
    std::ranges::transform(names, std::back_inserter(files), [&](const char* name) { return corpus / name; });
    return open_files(files, {}).or_throw().scene;
}

/// The worst of all steps of all drops.
struct Drops {
    double seconds_to_rest = 0.0;
    float depth = 0.0F;
    float excess = 0.0F;
    float length_error = 0.0F;

    void watch(const Scene& scene) {
        constexpr int kSteps = 8 * kPhysicsRate;
        constexpr float kStill = 0.001F;  // Metres a second.
        const Skeleton& skeleton = scene.character().skeleton;
        const double start = *scene.physics.ragdoll.start;
        Frame frame;
        evaluate_joints(scene, start, frame);
        const AlignedVector<glm::mat4> first = frame.model_pose.model_from_joint;
        AlignedVector<glm::mat4> last = first;
        const RagdollPlan& plan = frame.physics.shown_plan()->ragdoll;
        for (int step = 0; step <= kSteps; ++step) {
            const double seconds = static_cast<double>(step) / kPhysicsRate;
            evaluate_joints(scene, start + seconds, frame);
            const AlignedVector<glm::mat4>& now = frame.model_pose.model_from_joint;
            for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
                const bool moves = !(glm::distance(now[joint][3], last[joint][3]) < kStill * kPhysicsStep);
                seconds_to_rest = std::max(seconds_to_rest, moves ? seconds : 0.0);
                const std::int32_t parent = skeleton.parents[joint];
                if (plan.body_of_joint[joint] == kNoBody) {
                    continue;
                }
                depth = std::max(depth, -now[joint][3].y);
                if (parent != kNoJoint && plan.body_of_joint[parent] != kNoBody) {
                    const float length = glm::distance(first[joint][3], first[parent][3]);
                    const float error = std::abs(glm::distance(now[joint][3], now[parent][3]) - length);
                    length_error = std::max(length_error, error / std::max(length, 0.01F));
                }
            }
            for (const RagdollPlan::Body& body : std::span(plan.bodies).subspan(1)) {
                const glm::quat turn =
                    glm::conjugate(BodyFrame(plan.bodies[body.parent], now).turn) * BodyFrame(body, now).turn;
                excess = std::max(excess, glm::degrees(body.range.excess_of(turn)));
            }
            last = now;
        }
    }
};

bool drop(const char* name, Scene scene) {
    std::mt19937 dice(1);
    std::vector<std::size_t> clips;
    for (std::size_t clip = 0; clip < scene.character().clips.size(); ++clip) {
        if (animates_anything(scene.character().clips[clip])) {
            clips.push_back(clip);
        }
    }
    Drops worst;
    for (int trial = 0; trial < kDrops; ++trial) {
        scene.clip = clips[dice() % clips.size()];
        const long steps = std::max(step_at(scene.current_clip()->duration), 1L);
        scene.physics.ragdoll.start = static_cast<double>(dice() % steps) / kPhysicsRate;
        worst.watch(scene);
    }
    fmt::print(
        "{:<8} at rest in {:.2f} s; {:.2f} mm under the ground; {:.1f}° past a limit; lengths to {:.3f} %\n",
        name, worst.seconds_to_rest, 1000 * worst.depth, worst.excess, 100 * worst.length_error);
    return worst.seconds_to_rest <= 5 && worst.depth < 1e-5F && worst.excess <= 5 &&
           worst.length_error <= 0.01F;
}

/// Each edge against its length in the bind pose, and each loose vertex against each collider.
bool run_with_cape(Scene scene, const char* clip) {
    Frame frame;
    scene.clip = look_up_clip(scene.character(), clip).or_throw();
    scene.clip_options.root_motion.mode = RootMotionMode::Travel;
    add_cloth("Knight_Cape", scene, frame.physics);
    supply_colliders(scene, frame.physics);
    const PhysicsPlan plan = frame.physics.plan_of(scene);
    const ClothPlan& cloth = plan.cloths.front();
    const Mesh& mesh = scene.character().meshes[cloth.mesh];
    const std::vector<glm::vec3> rest = frame.physics.rig_of(scene).vertices[cloth.mesh];
    float stretch = 0.0F;
    float depth = 0.0F;
    float reach = 0.0F;
    std::vector<glm::vec3> at;
    for (int step = 0; step < 2 * 10 * kPhysicsRate; ++step) {
        evaluate(scene, step / (2.0 * kPhysicsRate), frame);
        skin_positions(mesh, frame.meshes[cloth.mesh], scene.skinning, at);
        reach = std::max(reach, frame.meshes[cloth.mesh].cloth_reach);
        for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
            const std::uint32_t from = mesh.indices[corner];
            const std::uint32_t to = mesh.indices[corner - corner % 3 + (corner + 1) % 3];
            stretch =
                std::max(stretch, glm::distance(at[from], at[to]) / glm::distance(rest[from], rest[to]) - 1);
        }
        for (const auto& [joint, shape] : plan.colliders) {
            const Capsule capsule = transform_capsule(frame.model_pose.model_from_joint[joint], shape);
            for (const std::uint32_t vertex : std::span(cloth.skin_vertices).first(cloth.loose_count)) {
                depth = std::max(depth, -distance_to(capsule, at[vertex]));
            }
        }
    }
    fmt::print("cape, {}: stretched {:.1f} %; {:.2f} mm into a collider; swings {:.0f} mm from the skin\n",
               clip, 100 * stretch, 1000 * depth, 1000 * reach);
    return stretch < 0.05F && depth <= 0.0F && reach > 0.05F;
}

/// The first two seconds of a fall, in which nothing is at rest yet.
bool time_a_step(const Scene& runner, const Character& walker) {
    constexpr int kSteps = 2 * kPhysicsRate;
    Character character = runner.character();
    const BodyMap& map = runner.actor->body_rig().map;
    for (int strand = 0; strand < 10; ++strand) {
        add_strand(character, map(BodyPart::Head), fmt::format("hair{}_", strand), 6,
                   {0.1F, 0, 0.01F * static_cast<float>(strand)}, {0, 0.06F, 0});
    }
    add_sheet(character, map(BodyPart::Chest),
              {{-0.3F, 1.45F, -0.2F}, {0.6F, 0, 0}, {0, -0.9F, -0.1F}, 40, 58});
    Scene scene = scene_of(std::move(character));
    scene.clip = scene.character().clips.size() - 1;
    scene.physics.ragdoll.start = 0.0;
    scene.physics.wind.speed = 2.0F;
    Frame frame;
    for (int strand = 0; strand < 10; ++strand) {
        add_chain(*find_joint(scene.character().skeleton, fmt::format("hair{}_0", strand)), scene,
                  frame.physics);
    }
    add_cloth("sheet", scene, frame.physics);
    supply_colliders(scene, frame.physics);
    const PhysicsPlan plan = frame.physics.plan_of(scene);
    const auto seconds_of = [&](const std::function<void(double)>& take_step) {
        return least_seconds(5,
                             [&] {
                                 frame.physics.forget();
                                 for (int step = 1; step <= kSteps; ++step) {
                                     take_step(static_cast<double>(step) / kPhysicsRate);
                                 }
                             }) /
               kSteps;
    };
    const double step = seconds_of([&](double time) { frame.physics.advance(scene, time, frame); });
    const double whole = seconds_of([&](double time) { evaluate(scene, time, frame); });
    const double unit = baseline_seconds(walker);
    fmt::print(
        "{} bodies, {} spring joints, {} loose vertices and {} colliders: a step takes {:.0f} times the "
        "baseline "
        "({:.2f} ms), and a whole frame {:.0f} times\n",
        plan.ragdoll.bodies.size(), plan.springs.size(), plan.cloths.front().loose_count,
        plan.colliders.size(), step / unit, 1000 * step, whole / unit);
    return plan.springs.size() >= 50 && plan.cloths.front().loose_count >= 2000 && step < 300 * unit;
}

bool run(const Path& corpus) {
    const Scene arnaud =
        open(corpus, {"pab/arnaud.fbx", "pab/walk.fbx", "pab/jog.fbx", "pab/crossarms.fbx", "pab/run.fbx"});
    const Scene knight = open(corpus, {"kaykit/Knight.fbx", "kaykit/Rig_Medium_MovementBasic.fbx"});
    const std::array results = {drop("arnaud", arnaud),
                                drop("Knight", knight),
                                drop("Horse", open(corpus, {"quaternius/Horse.fbx"})),
                                run_with_cape(knight, "Running_A"),
                                run_with_cape(knight, "Running_B"),
                                time_a_step(arnaud, open(corpus, {"pab/walk.fbx"}).character())};
    return std::ranges::count(results, false) == 0;
}

}  // namespace
}  // namespace sinew::test

int main(int argc, char** argv) try {
    return argc == 2 && sinew::test::run(argv[1]) ? 0 : 1;
} catch (const std::exception& error) {
    std::puts(error.what());
    return 3;
}
