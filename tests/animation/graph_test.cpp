#include <rapidcheck.h>

#include "engine/animation/graph_edit.h"
#include "tests/support/allocations.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace sinew::test {
namespace {

/// Clips "0", "1" and "2" as states. `go` takes 0 to 1, and `more` any state to 2, each in a linear fade of 1
/// s.
Scene machine(std::vector<Parameter::Change> go, std::vector<Parameter::Change> more = {}) {
    const Fade fade{1.0F, Easing::Linear};
    return graph_scene(
        make_random_tube(1, 3),
        {.kind = NodeKind::States,
         .inputs = {{"0"}, {"1"}, {"2"}},
         .transitions = {{"0", "1", {{"go"}}, {}, fade}, {"", "2", {{"more"}}, {}, fade}}},
        {{.name = "go", .changes = std::move(go)}, {.name = "more", .changes = std::move(more)}});
}

glm::vec3 shares_at(const Scene& scene, double time) {
    Animator animator;
    const std::vector<GraphState::Branch>& branches = animator.run_of(scene).seek(time).branches;
    return {branches[1].share, branches[2].share, branches[3].share};
}

TEST(States, FadeWhenTheirConditionHoldsAlongTheirCurve) {
    Scene scene = machine({{2.0, 1}});
    EXPECT_TRUE(is_near(shares_at(scene, 1.99), kX));
    EXPECT_TRUE(is_near(shares_at(scene, 2.25), {0.75F, 0.25F, 0}));
    EXPECT_TRUE(is_near(shares_at(scene, 3.5), kY));
    scene.graph.nodes[0].transitions[0].fade.easing = Easing::Smooth;
    EXPECT_NEAR(shares_at(scene, 2.25).y, 5.0F / 32, 1e-4F);
}

TEST(States, WaitForTheirExitTimeAndStartTheNextFromItsBeginning) {
    Scene scene = machine({{0.1, 1}});
    scene.graph.nodes[0].transitions[0].exit_time = 1.5F;
    EXPECT_TRUE(is_near(shares_at(scene, 1.75), {0.75F, 0.25F, 0}));
    scene.clip_options.root_motion = {.axes = glm::bvec3(false), .turns = false};
    EXPECT_LT(distance_between(frame_at_time(scene, 2.7), source_frame(scene, 1, 0.2)), 1e-4F);
}

TEST(States, AnInterruptedFadeGoesOnFromItsMixUnlessItMayNotBe) {
    Scene scene = machine({{1.0, 1}}, {{1.5, 1}});
    EXPECT_TRUE(is_near(shares_at(scene, 2.0), {0.25F, 0.25F, 0.5F}));
    scene.graph.nodes[0].transitions[0].is_interruptible = false;
    EXPECT_TRUE(is_near(shares_at(scene, 2.5), {0, 0.5F, 0.5F}));
}

TEST(Graph, ABranchOfZeroWeightIsNeverSampled) {
    const Scene scene = machine({{1.0, 1}});
    for (const auto& [time, sampled] : {std::pair(0.5, 1), {1.5, 2}, {2.5, 1}}) {
        EXPECT_EQ(frame_at_time(scene, time).animator.run_of(scene).sampler().clips_sampled(), sampled);
    }
}

TEST(Graph, AnyTimeGivesTheSameWhateverWasAskedOrRecordedBefore) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        Scene scene = machine({{1.3, 1}});
        scene.graph.parameters[1].smoothing = 0.5F;
        Frame frame;
        for (int visit = 0; visit < 6; ++visit) {
            evaluate(scene, dice.between(0, 5), frame);
            scene.graph.parameters[1].set_from(dice.between(0.1F, 5), dice.between(0, 1));
        }
        const double time = dice.between(0, 5);
        evaluate(scene, time, frame);
        RC_ASSERT(distance_between(frame, frame_at_time(scene, time)) == 0.0F);
    }));
}

TEST(Graph, PlayingAllocatesNothing) {
    const Scene scene = machine({{1.0, 1}}, {{1.5, 1}});
    Frame frame = frame_at_time(scene, 0.1);
    EXPECT_EQ(count_allocations([&] {
                  for (const double time : {1.2, 1.7, 90.0, 0.3}) {
                      evaluate(scene, time, frame);
                  }
              }),
              0U);
}

TEST(Graph, ALiveTweakGoesOnFromThePresent) {
    Scene scene = graph_scene(make_traveller(2, 0), {.clip = "go"});
    scene.clip_options.root_motion.mode = RootMotionMode::Travel;
    Frame frame = frame_at_time(scene, 10.0);
    frame.animator.is_live = true;
    scene.graph.nodes[0].speed = 2;
    evaluate(scene, 11.0, frame);
    EXPECT_TRUE(is_near(frame.joint_position(0), {0, 0, 24}));
    frame.animator.run_of(scene).forget();
    evaluate(scene, 11.0, frame);
    EXPECT_TRUE(is_near(frame.joint_position(0), {0, 0, 44}));
}

TEST(Graph, AWeightThatIsTweakedLiveTakesEffect) {
    Scene scene = graph_scene(make_random_tube(1, 2), {.kind = NodeKind::Blend, .inputs = {{"0"}, {"1"}}});
    Animator animator;
    animator.is_live = true;
    EXPECT_EQ(animator.run_of(scene).seek(1.0).branches[1].share, 0.5F);
    scene.graph.nodes[0].inputs[0].weight = {3.0F};
    EXPECT_EQ(animator.run_of(scene).seek(1.1).branches[1].share, 0.75F);
}

// Clips of one and two seconds, half and half, take a second and a half.
TEST(Graph, SyncedClipsShareOnePhaseAtTheMeanOfTheirLengths) {
    Scene scene = graph_scene(make_traveller(3, 0), {.kind = NodeKind::Space1D,
                                                     .inputs = {{"go"}, {.node = "stand", .place = {1, 0}}},
                                                     .is_synced = true,
                                                     .x = {0.5F}});
    Frame frame = frame_at_time(scene, 3.3);
    GraphRun& run = frame.animator.run_of(scene);
    EXPECT_NEAR(clip_time_of(run.graph(), run.plan(), run.state(), 1), 0.2, 1e-6);
    EXPECT_NEAR(clip_time_of(run.graph(), run.plan(), run.state(), 2), 0.4, 1e-6);
    EXPECT_NEAR(frame.root.position.z, 3.3, 1e-5);
}

TEST(Graph, WhatIsBrokenIsNamedAndTheRestPlays) {
    Scene scene =
        graph_scene(make_random_tube(1, 2),
                    {.kind = NodeKind::Blend, .inputs = {{"ghost"}, {"root"}, {"0", {1, "rain"}}, {"1"}}});
    scene.graph.nodes[2].clip = "Swim";
    Frame frame = frame_at_time(scene, 0.3);
    const std::vector<std::string>& problems = frame.animator.run_of(scene).plan().problems;
    ASSERT_EQ(problems.size(), 4U);
    EXPECT_TRUE(has(problems[0], "Node 'root': there is no node named 'ghost'"));
    EXPECT_TRUE(has(problems[1], "cycle"));
    EXPECT_TRUE(has(problems[2], "'rain'"));
    EXPECT_TRUE(has(problems[3], "Node '1': there is no clip named 'Swim'"));
    EXPECT_LT(distance_between(frame, source_frame(scene, 0, 0.3)), 1e-5F);
}

TEST(Graph, OneThatDoublesAtEveryLevelIsCutOff) {
    Scene scene = graph_scene(make_random_tube(1, 1), {.clip = "0"});
    for (int level = 0; level < 40; ++level) {
        scene.graph.root = add_node(
            scene.graph, {.kind = NodeKind::Blend, .inputs = {{scene.graph.root}, {scene.graph.root}}});
    }
    Frame frame = frame_at_time(scene, 0.3);
    EXPECT_TRUE(has(frame.animator.run_of(scene).plan().problems.at(0), "may have 1000 nodes"));
}

TEST(GraphEdits, KeepNamesInAgreement) {
    Graph graph = machine({}).graph;
    EXPECT_FALSE(rename_node(graph, "0", "1"));
    EXPECT_TRUE(rename_node(graph, "0", "Idle") && rename_parameter(graph, "go", "speed"));
    const std::string wrapper = wrap_node(graph, "1", NodeKind::Blend);
    EXPECT_TRUE(graph.nodes[0].transitions[0] ==
                (Transition{"Idle", wrapper, {{"speed"}}, {}, {1.0F, Easing::Linear}}));
    unwrap_node(graph, wrapper);
    EXPECT_EQ(graph.nodes[0].inputs[1].node, "1");
    remove_input(graph, "root", 1);
    EXPECT_EQ(graph.nodes.size(), 3U);
    EXPECT_EQ(graph.nodes[0].transitions.size(), 1U);
    remove_parameter(graph, "more");
    EXPECT_TRUE(graph.nodes[0].transitions[0].conditions.empty());
}

}  // namespace
}  // namespace sinew::test
