// Rigs whose names or trees mislead.

#include <fmt/core.h>

#include "engine/import/skin_builder.h"
#include "engine/retarget/map_body.h"
#include "engine/scene/assemble.h"
#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/humanoids.h"

namespace sinew::test {
namespace {

std::int32_t index_of(const Character& character, std::string_view name) {
    return static_cast<std::int32_t>(find_joint(character.skeleton, name).value());
}

/// Gives each of these joints a small triangle of skin.
Character with_skin(Character character, const std::function<bool(const std::string&)>& deforms) {
    const std::vector<glm::mat4> pose = saved_pose(character);
    RawSkin raw{{character.skeleton.add({.name = "skin", .kind = JointKind::Group})}};
    Mesh mesh{.name = "skin",
              .joint = raw.holder.joint,
              .visibility = character.add({.kind = PropertyKind::Visibility, .owner = "skin", .rest = 1.0F})};
    for (std::uint32_t joint = 0; joint < pose.size(); ++joint) {
        if (deforms(character.skeleton.names[joint])) {
            for (const glm::vec3& corner : {kX, -kX + kY, -kY}) {
                raw.weights.push_back({mesh.indices.emplace_back(mesh.positions.size()),
                                       {static_cast<std::uint32_t>(raw.bindings.size()), 1.0F}});
                mesh.positions.push_back(position_of(pose[joint]) + 0.01F * corner);
            }
            raw.bindings.push_back({joint, glm::inverse(pose[joint])});
        }
    }
    raw.point_count = mesh.positions.size();
    mesh.normals.assign(raw.point_count, kZ);
    mesh.sections = {{0, static_cast<std::uint32_t>(raw.point_count), 0}};
    character.materials = {Material()};
    build_skin(raw, mesh.indices, mesh, character);
    character.meshes = {mesh};
    return character;
}

/// As Rigify builds it: each "DEF-" bone of the skin hangs from an "ORG-" bone, and those from the root.
/// Without `has_controls`, as it is exported with only the deforming bones, all hang from the root.
Character like_rigify(bool has_controls) {
    const Character plain = make_humanoid();
    const std::vector<glm::mat4> pose = saved_pose(plain);
    Character rig;
    rig.skeleton.add({"root"});
    for (std::size_t joint = 0; has_controls && joint < pose.size(); ++joint) {
        rig.skeleton.add({"ORG-" + plain.skeleton.names[joint], plain.skeleton.parents[joint] + 1,
                          plain.skeleton.rest[joint]});
    }
    for (std::int32_t joint = 0; joint < std::ssize(pose); ++joint) {
        const std::string& name = plain.skeleton.names[joint];
        const std::int32_t parent = plain.skeleton.parents[joint];
        const bool starts_chain = joint == 0 || name.ends_with("UpLeg") || name.ends_with("Shoulder") ||
                                  name == "LeftArm" || name == "RightArm";
        if (!starts_chain) {
            rig.skeleton.add({"DEF-" + name, index_of(rig, "DEF-" + plain.skeleton.names[parent]),
                              plain.skeleton.rest[joint]});
        } else if (has_controls) {
            rig.skeleton.add({"DEF-" + name, parent + 1, plain.skeleton.rest[joint]});
        } else {
            rig.skeleton.add({"DEF-" + name, 0, {position_of(pose[joint])}});
        }
    }
    return with_skin(rig, [](const std::string& name) { return name.starts_with("DEF-"); });
}

/// Puts a joint half-way along the bone that ends at `end`.
Character split(const Character& character, std::string_view end, const std::string& middle) {
    Character copy;
    for (std::size_t joint = 0; joint < character.skeleton.size(); ++joint) {
        const std::int32_t old_parent = character.skeleton.parents[joint];
        std::int32_t parent =
            old_parent == kNoJoint ? kNoJoint : index_of(copy, character.skeleton.names[old_parent]);
        Transform rest = character.skeleton.rest[joint];
        if (character.skeleton.names[joint] == end) {
            rest.translation /= 2;
            parent = static_cast<std::int32_t>(copy.skeleton.add({middle, parent, rest}));
        }
        copy.skeleton.add({character.skeleton.names[joint], parent, rest});
    }
    return copy;
}

TEST(RigKinds, DeformBonesAmongControlsMoveAsOneBody) {
    const Scene plain = with_clips_of(make_humanoid(), demo_character(), {}, "Run");
    for (const bool has_controls : {true, false}) {
        const Scene scene = with_clips_of(like_rigify(has_controls), demo_character(), {}, "Run");
        ASSERT_EQ(binding_of(scene), Binding::Retargeted);
        for (const std::string joint : {"Hips", "Head", "LeftArm", "RightHand", "LeftUpLeg", "RightFoot"}) {
            EXPECT_TRUE(is_near(joint_position(scene, "DEF-" + joint, 0.3), joint_position(plain, joint, 0.3),
                                0.002F))
                << joint << has_controls;
        }
    }
}

TEST(RigKinds, PartsThatTravelEachByItselfHaveRootMotion) {
    Scene scene = with_clips_of(like_rigify(false), demo_character(), {}, "Run");
    const double end = scene.current_clip()->duration;
    const auto travel = [&] {
        return joint_position(scene, "DEF-LeftHand", end) - joint_position(scene, "DEF-LeftHand", 0);
    };
    EXPECT_GT(travel().z, 1.0F);
    // Only the parts move, as they do where an export leaves the root out.
    Character rootless = scene.character();
    rootless.skeleton.kinds[0] = JointKind::Group;
    rootless.clips.clear();
    scene = with_clips_of(rootless, demo_character(), {}, "Run");
    scene.clip_options.root_motion.mode = RootMotionMode::InPlace;
    EXPECT_TRUE(is_near(travel(), glm::vec3(0.0F), 0.01F));
}

TEST(RigKinds, JapaneseNamesAreRead) {
    Character body = make_humanoid({{{"センター", "上半身", "首", "頭", "{}肩", "{}腕", "{}ひじ", "{}手首",
                                      "{}足", "{}ひざ", "{}足首", "{}つま先"},
                                     {"左", "右"}}});
    body = split(split(body, "左ひじ", "左腕捩"), "右ひじ", "右腕捩");
    body.skeleton.rest[index_of(body, "左ひざ")].translation *= 1.5F;  // So that no shape gives it away.
    for (const auto& [slot, joint] : {std::pair("left_upper_arm", "左腕"),
                                      {"right_hand", "右手首"},
                                      {"left_thigh", "左足"},
                                      {"right_foot", "右足首"},
                                      {"head", "頭"}}) {
        EXPECT_EQ(joint_in(body, slot), joint);
    }
}

TEST(RigKinds, WithoutNamesASkirtIsNoLegsAndHairIsNoArms) {
    Character body = make_humanoid();
    const BodyMap expected = make_body_rig(body).map;
    for (const float side : {1.0F, -1.0F}) {
        for (const auto& [from, start, step] : {std::tuple("Hips", -0.1F, -0.2F), {"Head", 0.1F, -0.33F}}) {
            for (std::int32_t bone = 0, parent = index_of(body, from); bone < 4; ++bone) {
                parent = static_cast<std::int32_t>(body.skeleton.add(
                    {"", parent, {{side * (bone > 0 ? 0.03F : 0.12F), bone > 0 ? step : start, 0}}}));
            }
        }
    }
    const BodyMap found = make_body_rig(renamed_and_rerolled(body, 1)).map;
    EXPECT_EQ(found.joints, expected.joints);
}

TEST(RigKinds, AGuessAmongSeveralPairsOfArmsIsWarnedOf) {
    Character body = make_humanoid();
    for (std::int32_t& parent : body.skeleton.parents) {
        parent = parent != kNoJoint && body.skeleton.names[parent].ends_with("Hand") ? kNoJoint : parent;
    }
    for (const float side : {1.0F, -1.0F}) {
        for (std::int32_t bone = 0, parent = index_of(body, "Spine2"); bone < 3; ++bone) {
            parent = static_cast<std::int32_t>(
                body.skeleton.add({"", parent, {{side * (bone > 0 ? 0.4F : 0.05F), 0.1F, -0.1F}}}));
        }
    }
    const Scene scene = with_clips_of(renamed_and_rerolled(body, 1), demo_character(), {}, "Run");
    EXPECT_EQ(scene.actor->body_rig().map(BodyPart::UpperArm), index_of(body, "LeftArm"));
    EXPECT_TRUE(has(warnings_of(scene.character()), "by its shape alone"));
}

TEST(RigKinds, TheSecondHalfOfAThighIsNoShin) {
    Character body =
        make_humanoid({{{"root", "spine0", "neck01", "head", "clavicle.{}", "upperarm01.{}", "lowerarm01.{}",
                         "wrist.{}", "upperleg01.{}", "lowerleg01.{}", "foot.{}", "toe1-1.{}"},
                        {"L", "R"}}});
    for (const std::string side : {".L", ".R"}) {
        for (const auto& [end, middle] : {std::pair("lowerleg01", "upperleg02"),
                                          {"foot", "lowerleg02"},
                                          {"lowerarm01", "upperarm02"},
                                          {"wrist", "lowerarm02"}}) {
            body = split(body, end + side, middle + side);
        }
    }
    for (const auto& [slot, joint] : {std::pair("left_thigh", "upperleg01.L"),
                                      {"left_shin", "lowerleg01.L"},
                                      {"right_foot", "foot.R"},
                                      {"right_upper_arm", "upperarm01.R"},
                                      {"left_forearm", "lowerarm01.L"},
                                      {"left_hand", "wrist.L"}}) {
        EXPECT_EQ(joint_in(body, slot), joint);
    }
}

TEST(RigKinds, AFootBelowAnAnkleIsTheToe) {
    for (const Naming& naming : {Naming{{"pelvis", "spine", "neck", "head", "{}_collar", "{}_shoulder",
                                         "{}_elbow", "{}_wrist", "{}_hip", "{}_knee", "{}_ankle", "{}_foot"},
                                        {"left", "right"}},
                                 Naming{{"SpineBase", "SpineMid", "Neck", "Head", "Collar{}", "Shoulder{}",
                                         "Elbow{}", "Wrist{}", "Hip{}", "Knee{}", "Ankle{}", "Foot{}"}}}) {
        EXPECT_EQ(make_body_rig(make_humanoid({naming})).map.joints,
                  make_body_rig(make_humanoid()).map.joints)
            << naming.parts[0];
    }
}

TEST(RigKinds, AForeheadIsNoHead) {
    Character body = make_humanoid();
    body.skeleton.names[index_of(body, "Head")] = "spine.006";
    body.skeleton.add({"forehead.L", index_of(body, "spine.006"), {{0.02F, 0.1F, 0.08F}}});
    EXPECT_EQ(joint_in(body, "head"), "spine.006");
}

TEST(RigKinds, WingsAreNoArms) {
    const Character bird =
        make_humanoid({{{"Hips", "Spine", "Neck", "Head", "{}WingBase", "{}WingA", "{}WingB", "{}WingC",
                         "{}UpLeg", "{}Leg", "{}Foot", "{}ToeBase"}}});
    EXPECT_EQ(joint_in(bird, "left_upper_arm"), "");
    EXPECT_EQ(joint_in(bird, "left_thigh"), "LeftUpLeg");
}

TEST(RigKinds, ADragonHasNoArmsEvenWithoutNames) {
    Character dragon = make_humanoid();
    const std::int32_t chest = index_of(dragon, "Spine2");
    dragon.skeleton.rest[index_of(dragon, "Spine")] = {{0, 0, 0.3F}, turn(90, kX)};
    dragon.skeleton.rest[index_of(dragon, "Spine1")].translation *= 3;
    for (const float side : {1.0F, -1.0F}) {
        const std::string name = side > 0 ? "Left" : "Right";
        dragon.skeleton.rest[index_of(dragon, name + "Arm")] = {
            {0.1F * side, 0, 0}, turn(-90 * side, kY), glm::vec3(1.4F)};
        for (std::int32_t bone = 0, parent = chest; bone < 4; ++bone) {
            parent = static_cast<std::int32_t>(dragon.skeleton.add(
                {fmt::format("{}{}", name, bone), parent, {{side * (bone > 0 ? 0.7F : 0.1F), 0, -0.1F}}}));
        }
    }
    const BodyRig rig = make_body_rig(renamed_and_rerolled(dragon, 1));
    EXPECT_EQ(rig.map(BodyPart::UpperArm), kNoJoint);
    EXPECT_NE(rig.doubt, "");
}

TEST(RigKinds, AVrmsMapIsUsedAsGiven) {
    Character avatar = make_humanoid({.spine_joints = 4});
    const auto give = [&](const std::string& part, const std::string& joint) {
        avatar.avatar.bones.push_back({part, static_cast<std::uint32_t>(index_of(avatar, joint))});
    };
    for (const auto& [part, joint] :
         {std::pair("hips", "Hips"), {"spine", "Spine1"}, {"chest", "Spine2"}, {"head", "Top"}}) {
        give(part, joint);
    }
    for (const auto& [part, joint] : {std::pair("UpperArm", "Shoulder"),
                                      {"LowerArm", "ForeArm"},
                                      {"Hand", "Hand"},
                                      {"UpperLeg", "UpLeg"},
                                      {"LowerLeg", "Leg"},
                                      {"Foot", "Foot"}}) {
        give(std::string("left") + part, std::string("Left") + joint);
        give(std::string("right") + part, std::string("Right") + joint);
    }
    for (const auto& [slot, joint] : {std::pair("spine", "Spine1"),
                                      {"head", "Top"},
                                      {"left_upper_arm", "LeftShoulder"},
                                      {"left_toes", ""}}) {
        EXPECT_EQ(joint_in(avatar, slot), joint);
    }
}

/// With a root of helpers, as Unreal's mannequin has, and a shield that is skinned to a joint beside the left
/// hand.
Character with_helpers() {
    Character body = make_humanoid();
    const std::vector<glm::mat4> pose = saved_pose(body);
    const auto root = static_cast<std::int32_t>(body.skeleton.add({"ik_root"}));
    body.skeleton.add({"ik_foot_l", root, {position_of(pose[index_of(body, "LeftFoot")])}});
    body.skeleton.add({"ik_hand_r", root, {position_of(pose[index_of(body, "RightHand")])}});
    body.skeleton.add({"Shield", kNoJoint, {position_of(pose[index_of(body, "LeftHand")]) + 0.1F * kZ}});
    return with_skin(body, [](const std::string& name) { return !name.starts_with("ik_"); });
}

TEST(RigKinds, HelpersFollowTheHandOrFootThatTheyStandOn) {
    Character own_rig = make_humanoid();
    add_turn(own_rig, 0, kZ, 80);
    for (const Scene& scene : {with_clips_of(with_helpers(), demo_character(), {}, "Run"),
                               with_clips_of(with_helpers(), own_rig)}) {
        for (const double time : {0.1, 0.5}) {
            EXPECT_TRUE(is_near(joint_position(scene, "ik_foot_l", time),
                                joint_position(scene, "LeftFoot", time), 1e-3F));
            EXPECT_TRUE(is_near(joint_position(scene, "ik_hand_r", time),
                                joint_position(scene, "RightHand", time), 1e-3F));
            EXPECT_TRUE(is_near(joint_position(scene, "Shield", time),
                                transform_point(joint_matrix(scene, "LeftHand", time), 0.1F * kZ), 1e-3F));
        }
    }
}

TEST(RigKinds, TheSkeletonsBoneLengthsHoldButTheHipsStillTravel) {
    Character body = with_helpers();
    const auto slide = [&](const char* joint, const glm::vec3& to) {
        return Track<glm::vec3>{
            static_cast<std::uint32_t>(index_of(body, joint)), Interpolation::Linear, {0}, {to}};
    };
    body.clips = {{.name = "a",
                   .duration = 1,
                   .translations = {slide("Hips", 2.0F * kY), slide("LeftArm", kX), slide("ik_foot_l", kZ)}}};
    for (const auto& [lengths, expected] :
         {std::pair(BoneLengths::Clip, 1.0F), {BoneLengths::Skeleton, 0.14F}}) {
        const Scene scene{.actor = assemble(body, {}, {.bone_lengths = lengths}), .clip = 0};
        EXPECT_TRUE(
            is_near(joint_position(scene, "LeftArm") - joint_position(scene, "LeftShoulder"), expected * kX));
        EXPECT_TRUE(is_near(joint_position(scene, "Hips"), 2.0F * kY));
        EXPECT_TRUE(is_near(joint_position(scene, "ik_foot_l"), kZ));
    }
}

}  // namespace
}  // namespace sinew::test
