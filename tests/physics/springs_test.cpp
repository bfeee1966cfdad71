#include "engine/physics/find_chains.h"
#include "tests/support/humanoids.h"
#include "tests/support/physics.h"

namespace sinew::test {
namespace {

Scene swinging(Character character, const SpringChain& chain) {
    Scene scene = scene_of(std::move(character));
    scene.physics = {.is_on = true, .springs = {chain}};
    return scene;
}

TEST(Springs, ALooseJointHasAPendulumsPeriod) {
    for (const float length : {0.25F, 1.0F}) {
        const Scene scene =
            swinging(strand_of(2, turn(6, kZ) * (-length * kY)), {"s0", 0, 0, kGravity / kPhysicsRate});
        Frame frame;
        const double period = period_of([&](double time) { return place_at(scene, "s1", time, frame).x; });
        EXPECT_NEAR(period / (glm::two_pi<double>() * std::sqrt(length / 9.81)), 1.0, 0.005);
    }
}

// At rest the bone lies along the sum of the pulls, each of which is a velocity.
TEST(Springs, StiffnessGravityAndWindBalance) {
    Scene scene = swinging(strand_of(2, kX), {"s0", 4, 0.5F, 3});
    EXPECT_TRUE(is_near(joint_position(scene, "s1", 10), {0.8F, 3 - 0.6F, 0}));
    scene.physics.wind = {.speed = 24, .heading = 0, .gusts = 0};
    EXPECT_TRUE(is_near(joint_position(scene, "s1", 10), 3.0F * kY + glm::vec3(4, -3, 12) / 13.0F));
    scene.physics.is_on = false;
    EXPECT_TRUE(is_near(joint_position(scene, "s1", 10), {1, 3, 0}));
}

TEST(Springs, GustsVaryAboutTheMeanSpeed) {
    std::vector<float> speeds;
    speeds.reserve(6000);
    for (int step = 0; step < 6000; ++step) {
        speeds.push_back(glm::length(wind_velocity({5, 90, 1}, step / 10.0)));
    }
    EXPECT_NEAR(std::reduce(speeds.begin(), speeds.end()) / 6000, 5, 0.05);
    EXPECT_TRUE(std::ranges::min(speeds) < 1 && std::ranges::max(speeds) > 9);
    EXPECT_TRUE(is_near(wind_velocity({5, 90, 0}, 1.7), 5.0F * kX));
}

// A bone of 1 m, a sphere 1 m under its head and a gap of 1 m make an equilateral triangle.
TEST(Springs, ATailRestsOnASphereOrACapsule) {
    for (const float half_length : {0.0F, 2.0F}) {
        Scene scene = swinging(strand_of(2, kX), {"s0", 0, 0.5F, 3, 0.1F});
        scene.physics.colliders = {{"root", {{0, -1, -half_length}, {0, -1, half_length}, 0.9F}}};
        EXPECT_TRUE(is_near(joint_position(scene, "s1", 10), {std::sqrt(0.75F), 2.5F, 0}, 0.015F));
    }
}

TEST(Springs, ALongChainLiesOnTheGround) {
    const Scene scene = swinging(strand_of(11, 0.5F * kX), {"s0", 0, 0.5F, 3, 0.1F});
    EXPECT_NEAR(joint_position(scene, "s10", 10).y, 0.1F, 1e-3F);
}

TEST(Springs, ATeleportIsNotFelt) {
    Character character = strand_of(4, -0.2F * kY);
    add_path(character, 0, {{0, 3, 0}, {500, 3, 0}, {500, 3, 0}}, 2, Interpolation::Step);
    const Scene scene = swinging(std::move(character), {"s0"});
    Frame frame;
    for (int step = 0; step <= 240; ++step) {
        const glm::vec3 tip = place_at(scene, "s3", step / 120.0, frame);
        ASSERT_TRUE(is_near(tip - frame.joint_position(0), -0.6F * kY, 1e-3F)) << step;
    }
}

TEST(Springs, WhatCannotSwingIsRefused) {
    EXPECT_TRUE(has(problems_of(swinging(strand_of(3, {}), {"s0"})), "'s0' cannot swing: it has no length"));
    EXPECT_TRUE(has(problems_of(swinging(strand_of(3, kX), {"gone"})), "no joint 'gone'"));
}

TEST(Springs, LikelyChainsAreFoundByNameAndByShape) {
    Character character = make_humanoid();
    const auto under = [&](const char* parent, const char* name, int joints) {
        add_strand(character, static_cast<std::int32_t>(*find_joint(character.skeleton, parent)), name,
                   joints, {0, 0, -0.1F}, {0, -0.1F, -0.05F});
    };
    under("Head", "J_Sec_Hair", 3);
    under("Head", "Ear_L", 2);
    under("Hips", "SkirtFront", 2);
    under("Hips", "Bone.0", 5);
    under("Head", "Tongue", 2);
    const Scene scene = scene_of(std::move(character));
    PhysicsPlayer player;
    std::vector<std::string> found;
    std::ranges::transform(find_chains(player.rig_of(scene)), std::back_inserter(found), &SpringChain::joint);
    EXPECT_EQ(found, (std::vector<std::string>{"J_Sec_Hair0", "Ear_L0", "SkirtFront0", "Bone.00"}));
}

TEST(Springs, AColliderIsFittedToATube) {
    Scene scene = scene_of(make_tube());
    PhysicsPlayer player;
    refit_colliders(scene, player);
    ASSERT_FALSE(scene.physics.colliders.empty());
    for (const Collider& collider : scene.physics.colliders) {
        EXPECT_NEAR(collider.shape.radius, kTubeRadius, 0.003F);
        EXPECT_LT(radius_of(collider.shape.from) + radius_of(collider.shape.to), 0.005F);
    }
}

}  // namespace
}  // namespace sinew::test
