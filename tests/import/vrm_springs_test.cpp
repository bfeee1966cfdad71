#include "engine/asset/character_file.h"
#include "tests/support/physics.h"

namespace sinew::test {
namespace {

/// "Hair" sticks out a metre along X from "Head", and has "End" there.
Character avatar_with(const std::string& extensions) {
    return import_bytes(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [
        {"name": "Head", "translation": [0, 2, 0], "children": [1]}, {"name": "Hair", "children": [2]},
        {"name": "End", "translation": [1, 0, 0]}], "extensions": )" +
                            extensions + "}",
                        "a.vrm");
}

const char* const kSprings1 = R"({"VRMC_springBone": {"specVersion": "1.0",
    "colliders": [{"node": 0, "shape": {"sphere": {"offset": [0, 0, -3], "radius": 0.25}}},
                  {"node": 0, "shape": {"capsule": {"offset": [0, 5, 0], "tail": [1, 5, 0], "radius": 0.5}}}],
    "colliderGroups": [{"colliders": [0, 1]}],
    "springs": [{"name": "Lock", "colliderGroups": [0], "center": 0, "joints": [
        {"node": 1, "stiffness": 4, "gravityPower": 3, "gravityDir": [0, 0, 1], "hitRadius": 0.125}, {"node": 2}]}]}})";

const char* const kSprings0 = R"({"VRM": {"secondaryAnimation": {
    "colliderGroups": [{"node": 0, "colliders": [{"offset": {"x": 0, "y": 0, "z": 3}, "radius": 0.25}]}],
    "boneGroups": [{"comment": "Lock", "bones": [1], "colliderGroups": [0], "center": -1, "stiffiness": 4,
        "gravityPower": 3, "gravityDir": {"x": 0, "y": 0, "z": -1}, "dragForce": 0.5, "hitRadius": 0.125}]}}})";

TEST(VrmSprings, BothVersionsLoadAndSwing) {
    for (const char* springs : {kSprings0, kSprings1}) {
        Scene scene = scene_of(avatar_with(springs));
        EXPECT_EQ(warning_rules(scene.character()), std::vector<std::string>());
        const glm::mat4 head = joint_matrix(scene, "Head");
        const SpringCollider& sphere = scene.character().avatar.colliders.at(0);
        EXPECT_TRUE(sphere.from == glm::vec3(0, 0, -3) && sphere.to == sphere.from && sphere.radius == 0.25F);
        EXPECT_TRUE(is_near(joint_position(scene, "End", 10), transform_point(head, kX)));
        scene.physics.is_on = true;
        EXPECT_TRUE(is_near(joint_position(scene, "End", 10), transform_point(head, {0.8F, 0, 0.6F})));
        scene.physics.uses_file_springs = false;
        EXPECT_TRUE(is_near(joint_position(scene, "End", 10), transform_point(head, kX)));
    }
}

TEST(VrmSprings, WhatIsFaultyIsNamed) {
    const Character character =
        avatar_with(R"({"VRMC_springBone": {"colliders": [{"node": 0, "shape": {"plane": {}}}],
        "springs": [{"name": "Lock", "colliderGroups": [4], "joints": [{"node": 2}, {"node": 1}, {"node": 9}]}]}})");
    std::string all;
    std::ranges::for_each(character.warnings, [&](const Warning& warning) { all += warning.message; });
    for (const char* fault :
         {"neither a sphere nor", "the file lacks", "not above the next", "not in the scene"}) {
        EXPECT_TRUE(has(all, fault));
    }
    EXPECT_TRUE(character.avatar.springs.empty());
}

// The file was written from `kSprings1`.
TEST(VrmSprings, VersionSevenKeepsThem) {
    const std::string bytes = read_file(SINEW_SOURCE_DIR "/tests/data/version7.sinew", 1U << 20U).or_throw();
    const Avatar avatar = decode_character(bytes, "").or_throw().avatar;
    const Spring& spring = avatar.springs.at(0);
    const SpringJoint& own = spring.joints.at(0);
    EXPECT_TRUE(spring.name == "Lock" && spring.centre == 0 &&
                spring.colliders == (std::vector<std::uint32_t>{0, 1}));
    EXPECT_TRUE(own.joint == 1 && own.tail == 2 && own.stiffness == 4 && own.drag == 0.5F &&
                own.gravity == 3 && own.gravity_direction == kZ && own.radius == 0.125F);
    EXPECT_TRUE(avatar.colliders.at(1).to == glm::vec3(1, 5, 0) && avatar.colliders[1].radius == 0.5F);
}

}  // namespace
}  // namespace sinew::test
