#include "engine/scene/scene_file.h"

#include <rapidcheck.h>

#include "engine/asset/character_file.h"
#include "engine/open/open_files.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

const Path kVersion1 = SINEW_SOURCE_DIR "/tests/data/version1.scene.json";

Opened open_one(const Path& path) {
    return open_files({&path, 1}, {}).or_throw();
}

TEST(SceneFile, Version1StillOpensWhole) {
    const Opened opened = open_one(kVersion1);
    const Graph graph{
        "States",
        {{"A", NodeKind::Clip, "turn", 0.25F, -2, LoopMode::PingPong},
         {.name = "Mix", .kind = NodeKind::Blend, .inputs = {{"A", {0.25F}, "m"}}, .is_synced = true},
         {.name = "Line",
          .kind = NodeKind::Space1D,
          .inputs = {{.node = "Mix", .place = {2, 0}}},
          .x = {0, "p"}},
         {.name = "Plane",
          .kind = NodeKind::Space2D,
          .inputs = {{.node = "A", .place = {1, 2}}},
          .x = {1},
          .y = {0, "p"}},
         {.name = "Top", .kind = NodeKind::Layers, .inputs = {{"Line"}, {"A", {1, "p"}, "", true}}},
         {.name = "States",
          .kind = NodeKind::States,
          .inputs = {{"Top"}, {"Plane"}},
          .transitions = {{"Top", "Plane", {{"p", Comparison::Unequal, 2}}, 0.75F, {2, Easing::In}, false}}}},
        {{"p", 1, -2, 3, 0.5F, {{Control::Left, 2}}, {{0.5, 3}}}},
        {{"m", {{"j1", 0.5F, 2, true}}}},
        {0, "p"},
        RotationBlend::Log};
    const ClipOptions options{{RootMotionMode::Travel, RootPath::Frames, {false, true, false}, false},
                              {{"turn", 0.125F}}};
    EXPECT_TRUE(opened.scene == (Scene{opened.scene.actor,
                                       0,
                                       graph,
                                       true,
                                       options,
                                       {0.5F, Easing::Out},
                                       true,
                                       {SkinningMethod::DualQuaternion, kAllInfluences},
                                       true,
                                       {{0, 0.0F}}}));
    EXPECT_TRUE(opened.warnings.empty());
    EXPECT_EQ(opened.sources.unit, 0.5);
    EXPECT_EQ(opened.scene_file.time, 1.25);
    EXPECT_EQ(opened.scene_file.camera->target, glm::vec3(0, 1, 2));
}

TEST(SceneFile, ASavedSceneEvaluatesIdentically) {
    const TempFolder folder;
    const Graph graph = open_one(kVersion1).scene.graph;
    EXPECT_TRUE(rc::check([&](unsigned seed) {
        Dice dice(seed);
        Character tube = make_random_tube(seed, 1);
        tube.clips[0].name = "turn";
        Scene scene = graph_scene(tube, {});
        scene.graph = graph;
        scene.graph.nodes[0].speed = dice.between(-2, 2);
        scene.graph.masks[0].entries[0].weight = dice.between(0, 1);
        scene.graph.parameters[0].set_from(dice.between(0, 1) / 3.0, dice.between(-1, 1));
        scene.clip_options = {{static_cast<RootMotionMode>(seed % 3), static_cast<RootPath>(seed % 4)},
                              {{"turn", dice.between(0, 1)}}};
        scene.property_overrides[1] = dice.between(0, 1);
        SceneDocument document = describe_scene(scene);
        document.files = {"a.fbx"};
        write_scene_file(folder.path() / "a.scene.json", document).or_throw();
        std::vector<Warning> warnings;
        const Scene again =
            bind_scene(read_scene_file(folder.path() / "a.scene.json").or_throw(), scene.actor, warnings);
        const double time = dice.between(0, 4);
        RC_ASSERT(warnings.empty() &&
                  distance_between(frame_at_time(scene, time), frame_at_time(again, time)) == 0.0F);
    }));
}

TEST(SceneFile, NamesItsFilesRelativelySoTheFolderCanMove) {
    const TempFolder folder;
    const SceneDocument document{.files = {folder.write("a/art/Héro.sinew", encode_character(make_tube()))}};
    write_scene_file(folder.write("a/scenes/x.scene.json", ""), document).or_throw();
    EXPECT_TRUE(
        has(*read_file(folder.path() / "a/scenes/x.scene.json", 9999), R"("files": ["../art/Héro.sinew"])"));
    rename(folder.path() / "a", folder.path() / "b");
    EXPECT_EQ(open_one(folder.path() / "b/scenes/x.scene.json").scene.character().meshes.size(), 1U);
}

TEST(SceneFile, EachFaultSaysWhereAndTheRestOpensAndIsSavedAgain) {
    const TempFolder folder;
    folder.write("hero.sinew", encode_character(make_random_tube(1, 1)));
    const Opened opened =
        open_one(folder.write("x.scene.json", R"({"files": ["hero.sinew", "clips\\gone.fbx"], "clip": "Fly",
        "graph": {"root": "mix", "nodes": [
            {"name": "mix", "type": "blend", "inputs": [{"node": "ok", "wieght": 2}, {"node": "new"}, {"node": "mix"}]},
            {"name": "ok", "clip": "0", "speed": "fast"},
            {"name": "new", "type": "ragdoll", "mass": 70}]}})"));
    std::string all;
    for (const Warning& warning : opened.warnings) {
        all += warning.message;
    }
    const std::string gone = (Path("clips") / "gone.fbx").string();
    for (const char* place :
         {"graph.nodes[0].inputs[0].wieght", "graph.nodes[1].speed", "'files[1]'", gone.c_str(), "'Fly'",
          "Node 'new': its type", "Node 'mix': its input 'mix' makes a cycle"}) {
        EXPECT_TRUE(has(all, place));
    }
    EXPECT_LT(distance_between(frame_at_time(opened.scene, 0.3), source_frame(opened.scene, 0, 0.3)), 1e-5F);

    SceneDocument document = describe_scene(opened.scene);
    document.files = opened.sources.files;
    write_scene_file(folder.path() / "y.scene.json", document).or_throw();
    EXPECT_TRUE(has(*read_file(folder.path() / "y.scene.json", 9999), R"("type": "ragdoll", "mass": 70)"));
    EXPECT_TRUE(has(*read_file(folder.path() / "y.scene.json", 9999), "gone.fbx"));
}

TEST(SceneFile, ATransitionWhoseConditionsCannotBeReadNeverFires) {
    std::vector<Warning> warnings;
    const SceneDocument document = parse_scene(R"({"files": ["a"], "graph": {"root": "s", "nodes": [
        {"name": "0", "clip": "0"}, {"name": "1", "clip": "1"},
        {"name": "s", "type": "states", "inputs": [{"node": "0"}, {"node": "1"}],
         "transitions": [{"to": "1", "when": {"parameter": "p"}}]}]}})",
                                               "x.json")
                                       .or_throw();
    const Scene scene = bind_scene(document, scene_of(make_random_tube(1, 2)).actor, warnings);
    EXPECT_EQ(frame_at_time(scene, 2).animator.run_of(scene).state().branches[1].share, 1.0F);
}

TEST(SceneFile, AttachesScenesWithinScenesAndRefusesACycle) {
    const TempFolder folder;
    folder.write("tube.sinew", encode_character(make_tube()));
    const auto carrying = [](const char* file) {
        return std::string(R"({"files": ["tube.sinew"], "sockets": [{"name": "top", "joint": "j1"}],
                               "attachments": [{"name": "load", "socket": "top", "file": ")") +
               file + "\"}]}";
    };
    folder.write("inner.scene.json", carrying("tube.sinew"));
    const Opened tower = open_one(folder.write("outer.scene.json", carrying("inner.scene.json")));
    EXPECT_TRUE(
        is_near(frame_at_time(tower.scene, 0).attached.at(0).attached.at(0).joint_position(1), {0, 3, 0}));
    folder.write("inner.scene.json", carrying("outer.scene.json"));
    EXPECT_TRUE(has(open_one(folder.path() / "outer.scene.json").warnings.at(0).message, "cycle"));
}

TEST(SceneFile, Version1RiggingStillOpensWhole) {
    const Rigging read =
        read_scene_file(SINEW_SOURCE_DIR "/tests/data/version1_rigging.scene.json").or_throw().scene.rigging;
    const Goal goal{"j1",
                    Solver::Ccd,
                    1,
                    0.5F,
                    TargetSpace::Socket,
                    "s",
                    {1, 2, 3},
                    glm::vec3(4, 5, 6),
                    glm::vec3(7, 8, 9),
                    10,
                    20,
                    0.25F,
                    kX,
                    30,
                    40,
                    {{"turn", 0.5F}}};
    EXPECT_TRUE(read == (Rigging{{{"j1", {1, 2, 3}, {4, 5, 6}}},
                                 {GroundKind::Steps, 20, 30, 0.5F, 0.75F},
                                 {goal},
                                 {{"j0", true, kZ, 10, -20, 30, 0.5F}},
                                 {{"s", "j0", {1, 2, 3}, {4, 5, 6}, true}},
                                 {{"a", read.attachments.at(0).file, "s", "j1", "turn"}}}));
    EXPECT_TRUE(equivalent(read.attachments[0].file, SINEW_SOURCE_DIR "/tests/data/version1.sinew"));
}

TEST(SceneFile, ACrowdOfVersionOneOpensWhole) {
    EXPECT_TRUE(
        read_scene_file(SINEW_SOURCE_DIR "/tests/data/version1_crowd.scene.json").or_throw().scene.crowd ==
        (CrowdOptions{12, 2, false, 0.5F, 0.75F, false, false, false, true}));
}

TEST(SceneFile, CompressionOfVersionOneOpensWholeAndIsWrittenBack) {
    SceneDocument document =
        read_scene_file(SINEW_SOURCE_DIR "/tests/data/version1_compression.scene.json").or_throw();
    SceneCompression expected{true,
                              {0.5F, {.spline = false, .sixteen_bits = false}, 50, true, {{"j1", 400}}}};
    EXPECT_TRUE(document.scene.compression == expected);
    const TempFolder folder;
    for (const bool is_on : {true, false}) {
        document.scene.compression.is_on = expected.is_on = is_on;
        write_scene_file(folder.path() / "a.scene.json", document).or_throw();
        EXPECT_TRUE(read_scene_file(folder.path() / "a.scene.json")->scene.compression == expected);
    }
}

TEST(SceneFile, ALookOfVersionOneOpensWholeAndIsWrittenBack) {
    const Path data = weakly_canonical(Path(SINEW_SOURCE_DIR "/tests/data"));
    const TempFolder folder;
    write_scene_file(folder.path() / "a.scene.json",
                     read_scene_file(data / "version1_look.scene.json").or_throw())
        .or_throw();
    for (const Path& path : {data / "version1_look.scene.json", folder.path() / "a.scene.json"}) {
        const SceneDocument document = read_scene_file(path).or_throw();
        EXPECT_TRUE(document.scene.look == (Look{BuiltInEnvironment::Evening,
                                                 data / "sky.hdr",
                                                 nullptr,
                                                 -30,
                                                 20,
                                                 1.5F,
                                                 ToneMapping::Aces,
                                                 Background::Color,
                                                 {1, 0.5F, 0},
                                                 Culling::None,
                                                 Lighting::Unlit}));
        EXPECT_EQ(document.texture_folders, std::vector{data / "maps"});
        EXPECT_TRUE(document.camera->is_orthographic);
    }
}

TEST(SceneFile, TheWorkbenchInVersionOneOpensWhole) {
    const Path data = weakly_canonical(Path(SINEW_SOURCE_DIR "/tests/data"));
    const TempFolder folder;
    write_scene_file(folder.path() / "a.scene.json",
                     read_scene_file(data / "version1_workbench.scene.json").or_throw())
        .or_throw();
    for (const Path& path : {data / "version1_workbench.scene.json", folder.path() / "a.scene.json"}) {
        const SceneDocument document = read_scene_file(path).or_throw();
        const Scene& scene = document.scene;
        EXPECT_TRUE(document.warnings.empty());
        EXPECT_TRUE(document.relinks == (Relinks{{"skin.tga", data / "maps/skin.png"}}));
        EXPECT_TRUE(scene.flipped_normals.contains("Paint") && scene.removed_clips.contains("turn"));
        EXPECT_EQ(document.camera->field_of_view, 50.0F);
        EXPECT_EQ(scene.graph.parameters.at(0).value_at(1.0), 3.0F);
        EXPECT_TRUE(scene.lineup ==
                    (Lineup{{{{}, "turn", SkinningMethod::DualQuaternion}, {{data / "version5.sinew"}}},
                            Arrangement::InLine,
                            InStep::ByPhase,
                            false}));
        EXPECT_TRUE(scene.markers == (std::vector<TimeMarker>{{"Twist", "turn", 0.5}, {"Go", "", 2.0}}));
    }
    EXPECT_NE(open_one(data / "version1_workbench.scene.json").scene.lineup.peers.at(1).scene, nullptr);
}

TEST(SceneFile, PhysicsInVersionOneOpensWhole) {
    const Path kept = SINEW_SOURCE_DIR "/tests/data/version1_physics.scene.json";
    const TempFolder folder;
    write_scene_file(folder.path() / "a.scene.json", read_scene_file(kept).or_throw()).or_throw();
    const Ragdoll ragdoll{0.5,
                          0.25F,
                          {{"j1", 1.0F}},
                          3.0,
                          2,
                          {{"j0", {0.25F * kY, kY, 0.125F}, 500, {10.0F * kX, kX, 0, -5, 90}}},
                          {{1, "j1", 4.0F * kZ}},
                          {{2, "j0", 0.5F * kY, {kY, 1.25F * kY}}}};
    const Cloth cloth{"tube", false, {{kY, 0.5F}, {{0, 1, 0.125F}, 0.0625F, true}}, 0.25F, 0.5F, 0.75F,
                      2,      0.125F};
    const Physics physics{true,
                          false,
                          {{"j0", 2, 0.25F, 0.5F, 0.125F}},
                          {cloth},
                          {{"j1", {kX, {1, 2, 0}, 0.25F}}},
                          {3, 90, 1},
                          ragdoll,
                          2};
    for (const Path& path : {kept, folder.path() / "a.scene.json"}) {
        EXPECT_TRUE(open_one(path).scene.physics == physics);
        EXPECT_FALSE(open_one(path).has_scene_faults());
    }
}

TEST(SceneFile, ClipEditsInVersionOneOpenWhole) {
    const Path kept = SINEW_SOURCE_DIR "/tests/data/version1_edits.scene.json";
    const TempFolder folder;
    write_scene_file(folder.path() / "a.scene.json", read_scene_file(kept).or_throw()).or_throw();
    for (const Path& path : {kept, folder.path() / "a.scene.json"}) {
        const Scene scene = open_one(path).scene;
        EXPECT_TRUE(scene.clip_edits ==
                    (ClipEdits{{"turn", "Twist", false, {{}, false, true, 0.25F, 2, 24, true, true}},
                               {"turn", "Half", true, {FrameRange{15, 30}}},
                               {"turn", "Other", true, {.mirrors = true, .locks_feet = true}}}));
        EXPECT_EQ(scene.clip, 1U);
        EXPECT_EQ(scene.current_clip()->duration, 0.5);
        EXPECT_EQ(scene.character().skeleton.names.front(), "root");
    }
}

TEST(SceneFile, ChoicesOfReadingInVersionOneOpenWhole) {
    const Opened opened = open_one(SINEW_SOURCE_DIR "/tests/data/version1_reading.scene.json");
    EXPECT_TRUE(opened.sources.choices == (ReadChoices{TakeRange::Keys, UpAxis::Z}));
    EXPECT_EQ(opened.scene.retargeting.bone_lengths, BoneLengths::Skeleton);
    EXPECT_TRUE(is_near(skinned(opened.scene).positions[0], {0.5F, 0, kTubeRadius}));
}

TEST(SceneFile, RefusesWhatIsNoSceneOrIsNewer) {
    for (const auto& [text, part] : {std::pair("{\n\"files\": [,]}", "line 2"),
                                     {"[1]", "not a scene"},
                                     {R"({"version": 2, "files": ["a"]})", "Update Sinew"}}) {
        EXPECT_TRUE(has(parse_scene(text, "x.scene.json").error().message(), part));
    }
    EXPECT_TRUE(has(parse_scene(std::string(100'000, '['), "x.scene.json").error().message(), "limit"));
}

}  // namespace
}  // namespace sinew::test
