#include <rapidcheck.h>

#include "tests/support/edits.h"
#include "tests/support/graphs.h"
#include "tests/support/humanoids.h"
#include "tests/support/random_clips.h"

namespace sinew::test {
namespace {

TEST(RootJoint, IsAddedOnTheGroundAndTakesTheTravelAndTheTurn) {
    const Scene plain = scene_of(make_traveller(2, 90));
    const Scene rooted = with_root_joint(plain);
    const Skeleton& skeleton = rooted.character().skeleton;
    EXPECT_EQ(skeleton.names, (std::vector<std::string>{"root", "j0", "j1", "j2"}));
    EXPECT_EQ(skeleton.parents, (std::vector{kNoJoint, 0, 1, 2}));
    validate(rooted.character());
    // An eighth of a circle whose radius is 4 / pi.
    const float leg = std::sqrt(0.5F);
    EXPECT_TRUE(is_near(joint_position(rooted, "root", 0.5),
                        glm::vec3(1 - leg, 0, leg) * 4.0F / glm::pi<float>(), 1e-3F));
    EXPECT_TRUE(is_near(glm::vec3(joint_matrix(rooted, "root", 1.0)[2]), kX, 1e-3F));
    EXPECT_LT(glm::length(frame_at_time(rooted, 0.25).local_pose.transform(1).translation), 0.021F);
    EXPECT_TRUE(is_near(skinned(rooted, 0.37).positions.back(), skinned(plain, 0.37).positions.back()));
}

TEST(RootJoint, LeavesEveryOtherBoneWhereItWasUnderAnyEvenScale) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        Character character = random_rig(dice, 7, false);
        character.skeleton.kinds[0] = JointKind::Group;
        character.skeleton.rest[0].scale = glm::vec3(dice.between(0.5F, 3));
        std::ranges::fill(character.skeleton.inheritance, static_cast<ScaleInheritance>(seed % 3));
        character.file_axes.root_turn = dice.rotation();
        add_captured_clip(dice, character, 10, 0.0F);
        character.clips[0].scales.clear();
        const Scene plain = scene_of(character);
        const Scene rooted = with_root_joint(plain, static_cast<RootPath>(dice.engine() % 4));
        const double time = static_cast<double>(dice.engine() % 11) / 30;
        for (const std::string& name : std::span(character.skeleton.names).subspan(1)) {
            RC_ASSERT(glm::distance(joint_position(rooted, name, time), joint_position(plain, name, time)) <
                      3e-4F);
        }
    }));
}

TEST(RootJoint, IsTheRigsOwnWhereItHasOneAndKeepsAStep) {
    Character demo = demo_character();
    const std::uint32_t hips = *find_joint(demo.skeleton, "Hips");
    const glm::vec3 rest = demo.skeleton.rest[hips].translation;
    demo.clips = {{.name = "dash",
                   .duration = 1.0,
                   .translations = {{hips, Interpolation::Step, {0.0, 0.51}, {rest, rest + 2.0F * kZ}}}}};
    const Scene rooted = with_root_joint(scene_of(demo), RootPath::Line);
    EXPECT_EQ(rooted.character().skeleton.names, demo.skeleton.names);
    EXPECT_TRUE(is_near(joint_position(rooted, "Root", 0.25), 0.5F * kZ));
    EXPECT_TRUE(is_near(joint_position(rooted, "Hips", 0.509), rest));
    EXPECT_TRUE(is_near(joint_position(rooted, "Hips", 0.511), rest + 2.0F * kZ));
}

TEST(RootJoint, WarnsOfAnUnevenScaleAboveIt) {
    Character tube = make_traveller(2, 90);
    tube.meshes.clear();
    tube.skeleton.kinds[0] = JointKind::Group;
    tube.skeleton.rest[0].scale = {1, 1, 2};
    EXPECT_TRUE(
        has(with_root_joint(scene_of(tube)).character().warnings.at(0).message, "'j0' has an uneven scale"));
}

TEST(RootJoint, GoesAgainWithItsMode) {
    const Scene plain = scene_of(make_traveller(2, 0));
    Scene scene = with_root_joint(plain);
    EXPECT_EQ(actor_for(scene), scene.actor);
    scene.clip_options = {};
    EXPECT_EQ(actor_for(scene), plain.actor);
}

}  // namespace
}  // namespace sinew::test
