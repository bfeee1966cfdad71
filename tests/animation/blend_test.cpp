#include <rapidcheck.h>

#include "engine/animation/blend_space.h"
#include "engine/scene/motion_guides.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace sinew::test {
namespace {

constexpr std::array kMethods = {RotationBlend::Nlerp, RotationBlend::Slerp, RotationBlend::Log};

Node blend_of(const std::vector<float>& weights, NodeKind kind = NodeKind::Blend) {
    Node node{.kind = kind};
    for (const float weight : weights) {
        node.inputs.push_back({std::to_string(node.inputs.size()), {weight}});
    }
    return node;
}

Scene random_scene(unsigned seed, const Node& root) {
    Scene scene = graph_scene(make_random_tube(seed, static_cast<int>(root.inputs.size())), root);
    scene.graph.rotation_blend = kMethods[seed % 3];
    return scene;
}

TEST(Blend, WeightsOfZeroAndOneGiveTheSourcePoses) {
    EXPECT_TRUE(rc::check([](unsigned seed, bool is_layered) {
        for (const std::size_t source : {0, 1}) {
            const auto second = static_cast<float>(source);
            const Scene scene = random_scene(
                seed, blend_of({1 - second, second}, is_layered ? NodeKind::Layers : NodeKind::Blend));
            RC_ASSERT(distance_between(frame_at_time(scene, 0.37), source_frame(scene, source, 0.37)) <
                      1e-5F);
        }
    }));
}

TEST(Blend, OrderDoesNotMatterEvenWhenWeightsTie) {
    EXPECT_TRUE(rc::check([](unsigned seed, bool ties) {
        Dice dice(seed);
        const Scene scene = random_scene(
            seed,
            blend_of(ties ? std::vector(4, 1.0F)
                          : std::vector{dice.between(0, 1), dice.between(0, 1), dice.between(0, 1), 0.5F}));
        Scene shuffled = scene;
        std::shuffle(shuffled.graph.nodes[0].inputs.begin(), shuffled.graph.nodes[0].inputs.end(),
                     dice.engine);
        RC_ASSERT(distance_between(frame_at_time(scene, 0.6), frame_at_time(shuffled, 0.6)) < 1e-4F);
    }));
}

TEST(Blend, AQuaternionsSignNeverMatters) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        Node root = blend_of({1, 0.4F, 0.7F}, seed % 2 == 0 ? NodeKind::Blend : NodeKind::Layers);
        root.inputs[2].is_additive = true;
        Scene scene = random_scene(seed, root);
        scene.clip_options.seam_seconds["1"] = 0.3F;
        Character flipped = scene.character();
        for (Clip& clip : flipped.clips) {
            for (Track<glm::quat>& track : clip.rotations) {
                track.values[dice.engine() % 2] *= -1.0F;
                flipped.skeleton.rest[track.target].rotation *= -1.0F;
            }
        }
        Scene other = scene;
        other.actor = std::make_shared<const Actor>(flipped);
        RC_ASSERT(distance_between(frame_at_time(scene, 0.8), frame_at_time(other, 0.8)) < 2e-3F);
    }));
}

TEST(Blend, JointsOutsideAMaskDoNotMove) {
    EXPECT_TRUE(rc::check([](unsigned seed, bool is_additive) {
        Node root = blend_of({1, 0.8F}, seed % 2 == 0 ? NodeKind::Blend : NodeKind::Layers);
        root.inputs[1].mask = "top";
        root.inputs[1].is_additive = is_additive;
        Scene scene = random_scene(seed, root);
        scene.graph.masks = {{"top", {{"j2"}}}};
        const Pose masked = frame_at_time(scene, 0.5).local_pose;
        const Pose base = source_frame(scene, 0, 0.5).local_pose;
        RC_ASSERT(masked.transform(0) == base.transform(0) && masked.transform(1) == base.transform(1));
        RC_ASSERT(masked.transform(2) != base.transform(2) && masked.transform(3) != base.transform(3));
    }));
}

TEST(Blend, AnAdditiveLayerChangesNothingAtItsReferenceAndRebuildsItsClipOnIt) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Node root = blend_of({1, 1}, NodeKind::Layers);
        root.inputs[1].is_additive = true;
        Scene scene = random_scene(seed, root);
        find_named(scene.graph.nodes, "1")->speed = 0;
        RC_ASSERT(distance_between(frame_at_time(scene, 0.4), source_frame(scene, 0, 0.4)) < 1e-4F);
        find_named(scene.graph.nodes, "1")->speed = 1;
        *find_named(scene.graph.nodes, "0") = {.name = "0", .clip = "1", .speed = 0};
        RC_ASSERT(distance_between(frame_at_time(scene, 0.4), source_frame(scene, 1, 0.4)) < 1e-4F);
    }));
}

// A quarter of the way through 120°, nlerp is at 2 atan(sin 60° / (3 + cos 60°)), and the other two at 30°.
TEST(Blend, EachMethodHasItsOwnAngleAndTheDifferenceIsReported) {
    Character tube = make_tube(3);
    add_turn(tube, 1, kX, 0, "0");
    add_turn(tube, 1, kX, 120, "1");
    Scene scene = graph_scene(tube, blend_of({3, 1}));
    scene.graph.nodes[2].loop = LoopMode::Once;
    const float nlerp_degrees = glm::degrees(2 * std::atan(std::sin(glm::radians(60.0F)) / 3.5F));
    for (const RotationBlend method : kMethods) {
        scene.graph.rotation_blend = method;
        const glm::quat expected = turn(method == RotationBlend::Nlerp ? nlerp_degrees : 30.0F, kX);
        EXPECT_LT(angle_between(frame_at_time(scene, 1.0).local_pose.transform(1).rotation, expected), 1e-5F);
    }
    Frame frame = frame_at_time(scene, 1.0);
    const BlendDifference apart =
        compare_rotation_blends(tube.skeleton, frame.animator.run_of(scene), RotationBlend::Nlerp);
    EXPECT_NEAR(apart.degrees, 30 - nlerp_degrees, 1e-3F);
    EXPECT_NEAR(apart.millimetres, 1000 * std::sin(glm::radians(30 - nlerp_degrees) / 2), 0.01F);
}

TEST(Blend, TranslationsAndShapeWeightsAreWeightedMeans) {
    const Scene scene = random_scene(1, blend_of({1, 3}));
    const Pose first = source_frame(scene, 0, 0.2).local_pose;
    const Pose second = source_frame(scene, 1, 0.2).local_pose;
    const Pose mixed = frame_at_time(scene, 0.2).local_pose;
    EXPECT_TRUE(is_near(mixed.transform(2).translation,
                        0.25F * first.transform(2).translation + 0.75F * second.transform(2).translation));
    EXPECT_NEAR(mixed.properties()[1], 0.25F * first.properties()[1] + 0.75F * second.properties()[1], 1e-6F);
}

TEST(Mask, FallsOffOverJointsAndCanSingleOneOut) {
    const Character tube = make_tube(6);
    EXPECT_EQ(weigh_mask({"", {{"j1", 1, 3}}}, tube).joints,
              (std::vector<float>{0, 0.25F, 0.5F, 0.75F, 1, 1}));
    EXPECT_EQ(weigh_mask({"", {{"j0", 1}, {"j2", 0.5F, 0, true}, {"j4", 0}}}, tube).joints,
              (std::vector<float>{1, 1, 0.5F, 1, 0, 0}));
}

TEST(Mask, AShapeGoesWithTheJointUnderIt) {
    const Character tube = make_random_tube(1, 0);
    EXPECT_EQ(weigh_mask({"", {{"j3", 1}}}, tube).properties[1], 1.0F);
    EXPECT_EQ(weigh_mask({"", {{"j0", 1}, {"j3", 0}}}, tube).properties[1], 0.0F);
}

TEST(BlendSpace, ALineMixesTheTwoNeighboursAndHoldsBeyondItsEnds) {
    const std::vector<glm::vec2> places = {{5, 0}, {0, 0}, {1, 0}};
    std::vector<float> weights(3);
    weigh_blend_space(places, {2, 0}, weights);
    EXPECT_EQ(weights, (std::vector<float>{0.25F, 0, 0.75F}));
    weigh_blend_space(places, {-9, 0}, weights);
    EXPECT_EQ(weights, (std::vector<float>{0, 1, 0}));
}

TEST(BlendSpace, APlaneIsExactAtItsExamplesAndContinuousBetween) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        std::vector<glm::vec2> places(6);
        for (int i = 0; i < 6; ++i) {
            places[i] = glm::vec2(i % 3, i / 3) + 0.3F * glm::vec2(dice.vector());
        }
        std::vector<float> here(6);
        std::vector<float> beside(6);
        weigh_blend_space(places, places[seed % 6], here);
        RC_ASSERT(here[seed % 6] > 0.9999F);
        const glm::vec2 point = dice.vector(-1, 3);
        weigh_blend_space(places, point, here);
        weigh_blend_space(places, point + 1e-3F, beside);
        for (int i = 0; i < 6; ++i) {
            RC_ASSERT(here[i] >= 0 && std::abs(here[i] - beside[i]) < 0.02F);
        }
    }));
}

}  // namespace
}  // namespace sinew::test
