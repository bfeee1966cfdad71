#pragma once

#include <functional>

#include "engine/physics/physics_plan.h"
#include "engine/scene/physics_edit.h"
#include "tests/support/expect.h"
#include "tests/support/hanging.h"

// What the tests of physics share.
namespace sinew::test {

/// One joint "root", three metres up, from which a strand "s0", "s1" and so on hangs.
inline Character strand_of(int joints, const glm::vec3& step) {
    Character character;
    character.skeleton.add({.name = "root", .rest = {.translation = {0, 3, 0}}});
    add_strand(character, 0, "s", joints, {}, step);
    return character;
}

inline glm::vec3 place_at(const Scene& scene, std::string_view joint, double time, Frame& frame) {
    evaluate_joints(scene, time, frame);
    return frame.joint_position(find_joint(scene.character().skeleton, joint).value());
}

inline std::vector<glm::vec3> vertices_at(const Scene& scene, std::size_t mesh, double time, Frame& frame) {
    std::vector<glm::vec3> positions;
    evaluate(scene, time, frame);
    skin_positions(scene.character().meshes[mesh], frame.meshes[mesh], scene.skinning, positions);
    return positions;
}

/// The mean time between the first five passes through zero from above. It is 0 if there are fewer.
inline double period_of(const std::function<float(double time)>& swing) {
    std::vector<double> passes;
    for (int step = 0; step < 15 * kPhysicsRate && passes.size() < 5; ++step) {
        const float before = swing(static_cast<double>(step) / kPhysicsRate);
        const float after = swing(static_cast<double>(step + 1) / kPhysicsRate);
        if (before > 0.0F && after <= 0.0F) {
            passes.push_back((step + static_cast<double>(before / (before - after))) / kPhysicsRate);
        }
    }
    return passes.size() == 5 ? (passes.back() - passes.front()) / 4 : 0.0;
}

inline std::string problems_of(const Scene& scene) {
    PhysicsPlayer player;
    std::string all;
    for (const std::string& problem : player.plan_of(scene).problems) {
        all += problem;
    }
    return all;
}

}  // namespace sinew::test
