#include "engine/scene/assemble.h"
#include "tests/support/expect.h"
#include "tests/support/humanoids.h"

namespace sinew::test {
namespace {

glm::vec3 bone_at(const Scene& scene, const std::string& from, const std::string& to, double time) {
    return joint_position(scene, to, time) - joint_position(scene, from, time);
}

float degrees_between(const glm::vec3& a, const glm::vec3& b) {
    return glm::degrees(std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)));
}

Scene demo_playing(std::string_view clip) {
    return with_clips_of(demo_character(), demo_character(), {}, clip);
}

Character turning(const char* joint, const glm::vec3& axis, double degrees) {
    Character body = make_humanoid();
    add_turn(body, *find_joint(body.skeleton, joint), axis, degrees);
    return body;
}

/// The body sinks from its ankles and knees, which go forward, while its feet stay where they are.
Character squatting(int frames = 30) {
    Character body = make_humanoid();
    Clip clip{.name = "squat", .take = "squat", .duration = frames / 30.0, .translations = {{.target = 0}}};
    for (const char* joint : {"LeftUpLeg", "LeftLeg", "LeftFoot", "RightUpLeg", "RightLeg", "RightFoot"}) {
        clip.rotations.push_back({.target = *find_joint(body.skeleton, joint)});
    }
    for (int frame = 0; frame <= frames; ++frame) {
        const float degrees = 20 - 20 * std::cos(glm::pi<float>() * static_cast<float>(frame) / 30);
        const float angle = glm::radians(degrees);
        clip.translations[0].times.push_back(frame / 30.0);
        clip.translations[0].values.emplace_back(0, 0.13F + 0.85F * std::cos(angle),
                                                 -0.05F * std::sin(angle));
        for (std::size_t i = 0; i < clip.rotations.size(); ++i) {
            clip.rotations[i].times.push_back(frame / 30.0);
            clip.rotations[i].values.push_back(turn(i % 3 == 1 ? 2 * degrees : -degrees, kX));
        }
    }
    clip.key_marks.resize(body.skeleton.size());
    body.clips = {clip};
    return body;
}

const BodyPlan kDwarf{
    .thigh = 0.3F, .shin = 0.15F, .foot = 0.2F, .hip_width = 0.3F, .arm_droop = 45, .spine_joints = 2};

TEST(Retargeting, LimbsPointAsTheSourcesWhateverThePoseFacingAndJointCount) {
    const Scene source = demo_playing("Run");
    for (const BodyPlan& plan :
         {kDwarf,
          {.arm_droop = 30, .heading = 180, .spine_joints = 6, .neck_joints = 3, .has_twist_joints = true}}) {
        const Scene scene = with_clips_of(make_humanoid(plan), demo_character(), {}, "Run");
        ASSERT_EQ(binding_of(scene), Binding::Retargeted);
        for (const double time : {0.0, 0.13, 0.31, 0.5}) {
            for (const auto& [from, to, limit] : {std::tuple("LeftArm", "LeftForeArm", 0.5F),
                                                  {"RightForeArm", "RightHand", 0.5F},
                                                  {"LeftUpLeg", "LeftLeg", 15.0F},
                                                  {"RightLeg", "RightFoot", 15.0F}}) {
                EXPECT_LT(degrees_between(bone_at(scene, from, to, time),
                                          turn(plan.heading, kY) * bone_at(source, from, to, time)),
                          limit)
                    << from;
            }
            EXPECT_NEAR(glm::length(bone_at(scene, "LeftLeg", "LeftFoot", time)), plan.shin, 1e-5F);
        }
    }
}

TEST(Retargeting, TravelScalesWithLegLength) {
    Character source = turning("Head", kY, 10);
    source.clips[0].translations = {
        {.target = 0, .times = {0.0, 1.0}, .values = {{0, 0.98F, 0}, {0, 0.98F, 1.7F}}}};
    EXPECT_TRUE(is_near(joint_position(with_clips_of(make_humanoid(kDwarf), source), "Hips", 1.0),
                        {0, 0.58F, 0.9F}, 1e-3F));
}

// With these shins, the same angles take the ankles 8 cm forward. The long take needs several windows.
TEST(Retargeting, PlantedFeetStayPutAndOnTheGround) {
    const auto drift = [](const Scene& scene, double from, double to) {
        return glm::distance(joint_position(scene, "LeftFoot", from), joint_position(scene, "LeftFoot", to));
    };
    EXPECT_GT(drift(with_clips_of(make_humanoid(kDwarf), squatting(), {.plants_feet = false}), 0, 1), 0.07F);
    for (const int frames : {30, 1650}) {
        const Scene scene = with_clips_of(make_humanoid(kDwarf), squatting(frames));
        for (const double back : {0.0, 0.4, 0.8, 6.4, 6.6}) {
            const double time = std::max(frames / 30.0 - back, 0.0);
            EXPECT_LT(drift(scene, std::max(time - 1, 0.0), time), 1e-3F);
            EXPECT_NEAR(joint_position(scene, "LeftFoot", time).y, 0.08F, 1e-3F);
            EXPECT_NEAR(joint_position(scene, "RightToeBase", time).y, 0.02F, 1e-3F);
        }
    }
}

// Without planting the ankle goes (0.3 - 0.15) sin 40° forward, less the hips' scaled 0.05 sin 40° back.
TEST(Retargeting, TheFiguresMeasureTheSlide) {
    const RetargetQuality loose =
        quality_of(*with_clips_of(make_humanoid(kDwarf), squatting(), {.plants_feet = false}).actor, 0)
            .value();
    EXPECT_NEAR(loose.foot_slide, (0.15F - 0.05F * 0.45F / 0.85F) * std::sin(glm::radians(40.0F)), 1e-3F);
    EXPECT_LT(loose.leg_degrees, 0.1F);
}

TEST(Retargeting, ALoopStillLoops) {
    const Scene scene = with_clips_of(make_humanoid(kDwarf), demo_character(), {}, "Walk");
    for (const char* joint : {"LeftFoot", "RightLeg", "Head"}) {
        EXPECT_TRUE(is_near(bone_at(scene, "Hips", joint, 0.0),
                            bone_at(scene, "Hips", joint, scene.current_clip()->duration), 1e-3F));
    }
}

TEST(Retargeting, ATwistJointTakesItsShareAndFingersCurl) {
    const BodyPlan plan{.thigh = 0.5F, .has_twist_joints = true};
    const Scene twisted = with_clips_of(make_humanoid(plan), turning("LeftHand", kX, 80));
    EXPECT_TRUE(is_near(joint_matrix(twisted, "LeftHand", 1.0)[1], turn(80, kX) * kY, 1e-3F));
    EXPECT_TRUE(is_near(joint_matrix(twisted, "LeftTwist", 1.0)[1], turn(40, kX) * kY, 1e-3F));
    const Scene curled = with_clips_of(make_humanoid(kDwarf), turning("LeftIndex", kZ, -90));
    EXPECT_LT(degrees_between(bone_at(curled, "LeftIndex", "LeftIndexNext", 1.0), -kY), 0.1F);
}

TEST(Retargeting, ATurnOfTheReferencePoseIsKeptThroughTheClip) {
    const Scene scene = with_clips_of(make_humanoid(kDwarf), turning("Hips", kY, 90),
                                      {.character = {.turns = {{"head", {20, 0, 0}}}}});
    EXPECT_LT(degrees_between(bone_at(scene, "Head", "Top", 1.0), turn(-20, kZ) * kY), 0.1F);
}

void expect_same_places(const Scene& scene, const Scene& source) {
    for (const double time : {0.0, 0.21, 0.4}) {
        const Frame actual = frame_at_time(scene, time);
        const Frame expected = frame_at_time(source, time);
        for (std::size_t joint = *find_joint(source.character().skeleton, "Hips");
             joint < source.character().skeleton.size(); ++joint) {
            EXPECT_TRUE(is_near(actual.joint_position(joint), expected.joint_position(joint), 1e-3F))
                << joint;
        }
    }
}

TEST(Retargeting, ARenamedRerolledCopyOfTheRigMovesWithinAMillimetre) {
    const Character copy = renamed_and_rerolled(demo_character(), 7);
    const Scene source = demo_playing("Run");
    expect_same_places(with_clips_of(copy, demo_character(), {}, "Run"), source);

    Character saved_in_motion{.skeleton = demo_character().skeleton,
                              .properties = demo_character().properties,
                              .clips = demo_character().clips};
    const Frame frame = frame_at_time(source, 0.1);
    for (std::size_t joint = 0; joint < saved_in_motion.skeleton.size(); ++joint) {
        saved_in_motion.skeleton.rest[joint] = frame.local_pose.transform(joint);
    }
    expect_same_places(with_clips_of(copy, saved_in_motion, {}, "Run"), source);
}

TEST(Retargeting, OnlyAnIdenticalSkeletonBindsDirectlyUnlessAModeSaysOtherwise) {
    EXPECT_EQ(binding_of(with_clips_of(make_humanoid(), squatting())), Binding::Direct);
    EXPECT_NE(binding_of(with_clips_of(make_humanoid(), squatting(), {RetargetMode::Always})),
              Binding::Direct);
    EXPECT_EQ(binding_of(with_clips_of(make_humanoid({.thigh = 0.5F}), squatting())), Binding::Retargeted);
    const Scene forced = with_clips_of(make_humanoid({.thigh = 0.5F}), squatting(), {RetargetMode::Never});
    EXPECT_TRUE(is_near(joint_position(forced, "Hips"), {0, 0.98F, 0}));
}

TEST(Retargeting, AnyRigInOtherProportionsKeepsItsOwn) {
    Character source = make_tube(3);
    add_turn(source, 0, kZ, -90);
    source.clips[0].translations = {{.target = 1, .times = {0.0}, .values = {{0, 0.5F, 0}}}};
    Character target{source.skeleton};
    target.skeleton.rest[1].translation.y = 2;
    EXPECT_TRUE(is_near(joint_position(with_clips_of(target, source), "j2", 1.0), {2.5F, 0, 0}));
}

TEST(Retargeting, ARigThatIsNoHumanoidStaysStillAndTheMissingJointsAreNamed) {
    const Scene scene = with_clips_of(make_tube(4), squatting());
    EXPECT_EQ(binding_of(scene), Binding::Unmapped);
    EXPECT_TRUE(is_near(joint_position(scene, "j3", 1.0), kY));
    EXPECT_TRUE(has(scene.character().warnings.back().message, "left_thigh"));
}

TEST(Mirroring, SwapsTheSides) {
    Character body = make_humanoid({.arm_droop = 40});
    add_turn(body, *find_joint(body.skeleton, "LeftArm"), kY, -70);
    body.clips[0].translations = {{.target = 0, .times = {0.0, 1.0}, .values = {{0, 1, 0}, {1, 1, 2}}}};
    const Scene plain = scene_of(body);
    const Scene mirrored{.actor = assemble(body, {}, {.mirrored = {"turn"}}), .clip = 0};
    for (const auto& [joint, twin] :
         {std::pair("RightHand", "LeftHand"), {"LeftThumbNext", "RightThumbNext"}, {"Head", "Head"}}) {
        EXPECT_TRUE(is_near(joint_position(mirrored, joint, 1.0),
                            joint_position(plain, twin, 1.0) * glm::vec3(-1, 1, 1)));
    }
    const Scene back{.actor = reassemble(mirrored.actor, {}), .clip = 0};
    EXPECT_TRUE(is_near(joint_position(back, "LeftHand", 1.0), joint_position(plain, "LeftHand", 1.0)));
}

}  // namespace
}  // namespace sinew::test
