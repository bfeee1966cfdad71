#include "engine/check/check.h"

#include <glm/ext/matrix_transform.hpp>

#include "engine/check/show_place.h"
#include "engine/import/skin_builder.h"
#include "engine/scene/assemble.h"
#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/humanoids.h"
#include "tests/support/temp_folder.h"

// Each rule has a character that is just within it, and one that breaks it by a known amount.
namespace sinew::test {
namespace {

/// The severities and messages of one rule's findings.
std::string found(const std::shared_ptr<const Actor>& actor, std::string_view rule,
                  const Policy& policy = {}) {
    std::string text;
    for (const Finding& finding : check(actor, policy)) {
        text += finding.rule == rule ? std::string(word_of(finding.severity)) + ": " + finding.message : "";
    }
    return text;
}

std::string found(Character character, std::string_view rule, const Policy& policy = {}) {
    return found(std::make_shared<const Actor>(std::move(character)), rule, policy);
}

/// The first vertex, which is on the ground at 0.1 m along Z, gets these weights by joint. The rest keep
/// theirs.
Character reweighted(Character tube, const std::vector<Influence>& weights) {
    Mesh mesh = tube.meshes[0];
    RawSkin raw{{tube.skeleton.add({.name = "holder", .kind = JointKind::Group})},
                mesh.positions.size(),
                mesh.skin.bindings};
    mesh.joint = raw.holder.joint;
    std::vector<std::uint32_t> points(mesh.positions.size());
    std::iota(points.begin(), points.end(), 0);
    for (const std::uint32_t point : points) {
        for (const Influence& influence : point == 0 ? std::span(weights) : mesh.skin.of_vertex(point)) {
            raw.weights.push_back({point, influence});
        }
    }
    build_skin(raw, points, mesh, tube);
    tube.meshes[0] = mesh;
    return tube;
}

Character with_slide(Character character, std::uint32_t joint, const glm::vec3& by, const std::string& name) {
    const glm::vec3 start = character.skeleton.rest[joint].translation;
    character.clips.push_back(
        {.name = name,
         .take = name,
         .duration = 1,
         .translations = {{joint, Interpolation::Linear, {0, 1}, {start, start + by}}}});
    return character;
}

TEST(Check, APlainCharacterHasNoFindingAndTheDemoNoWarning) {
    Character tube = make_tube(3);
    add_turn(tube, 1, kZ, 45);
    EXPECT_TRUE(check(scene_of(tube).actor, {}).empty());
    for (const Finding& finding : check(scene_of(demo_character()).actor, {})) {
        EXPECT_EQ(finding.severity, Severity::Note) << finding.message;
    }
}

TEST(Check, TooManyInfluences) {
    // The fifth weight, a tenth, is on the one joint that moves a metre.
    const Character tube = with_slide(make_tube(5), 4, kX, "a");
    EXPECT_EQ(found(reweighted(tube, {{0, 0.4F}, {1, 0.3F}, {2, 0.2F}, {4, 0.1F}}), "too-many-influences"),
              "");
    EXPECT_TRUE(has(found(reweighted(tube, {{0, 0.3F}, {1, 0.2F}, {2, 0.2F}, {3, 0.2F}, {4, 0.1F}}),
                          "too-many-influences"),
                    "100.0 mm at frame 30 of 'a'"));
}

TEST(Check, AFaultWithNoMeasuredHarmIsANoteAndWithoutClipsMotionIsGenerated) {
    const Character tube = reweighted(make_tube(5), {{0, 0.3F}, {1, 0.2F}, {2, 0.2F}, {3, 0.2F}, {4, 0.1F}});
    EXPECT_TRUE(has(found(with_slide(tube, 0, kX, "a"), "too-many-influences"), "note: "));
    EXPECT_TRUE(has(found(tube, "too-many-influences"), "warning: "));
    EXPECT_TRUE(has(found(tube, "too-many-influences"), "over a generated range of motion"));
    const Character slight =
        reweighted(make_tube(5), {{0, 0.4F}, {1, 0.2F}, {2, 0.2F}, {3, 0.2F}, {4, 1e-4F}});
    EXPECT_TRUE(has(found(slight, "too-many-influences"), "note: "));
}

TEST(Check, AFindingThatRepeatsOverMeshesStandsOnceForTheWorst) {
    Character tube = with_slide(
        reweighted(make_tube(5), {{0, 0.3F}, {1, 0.2F}, {2, 0.2F}, {3, 0.2F}, {4, 0.1F}}), 4, kX, "a");
    tube.meshes.push_back(tube.meshes[0]);
    tube.meshes[1].name = "sleeve";
    tube.meshes[0].skin.influences[0].weight = 0.35F;
    tube.meshes[0].skin.influences[4].weight = 0.05F;
    std::vector<Finding> findings = check(scene_of(tube).actor, {});
    std::erase_if(findings, [](const Finding& finding) { return finding.rule != "too-many-influences"; });
    ASSERT_EQ(findings.size(), 1U);
    EXPECT_TRUE(findings[0].message.starts_with("Mesh 'sleeve'"));
    EXPECT_TRUE(has(findings[0].message, "also found in 1 more mesh: 'tube'"));
    EXPECT_EQ(findings[0].other_places.at(0).mesh, 0U);
}

TEST(Check, VerticesAndFramesHaveTheArtistsNumbers) {
    // Two triangles share the points 1 and 2, which a hard edge splits. Point 0 is in no polygon.
    FbxText fbx;
    const int mesh = fbx.object("Model", "m", "Mesh");
    fbx.connect(mesh, 0);
    fbx.connect(fbx.object("Geometry", "", "Mesh", "",
                           fbx_array("Vertices", {9, 9, 9, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1}) +
                               fbx_array("PolygonVertexIndex", {3, 1, -3, 4, 2, -2})),
                mesh);
    const int bone = fbx.bone("a");
    fbx.cluster(fbx.skin(mesh), bone, {1, 0, 0, 1, 0});
    fbx.settings += property("TimeMode", {11});
    fbx.take("t", 1001 / 24.0, 1048 / 24.0);
    fbx.curve(bone, "Lcl Translation", "X", {{1001 / 24.0, 0}, {1048 / 24.0, 1}});
    const Scene scene = scene_of(import_bytes(fbx.text()));
    const Finding finding = check(scene.actor, {}).at(0);
    EXPECT_TRUE(has(finding.message, "at frame 1048 of"));
    EXPECT_EQ(list_vertices(finding.place, scene.character(), 9), "1-2, 4");
}

TEST(Check, BadNormals) {
    const auto with_normals = [](const glm::mat3& turned) {
        Character ball = make_sphere({});
        std::ranges::for_each(ball.meshes[0].normals, [&](glm::vec3& normal) { normal = turned * normal; });
        return found(ball, "bad-normals");
    };
    EXPECT_EQ(with_normals(glm::mat3_cast(turn(30, kX))), "");
    EXPECT_TRUE(has(with_normals(glm::mat3_cast(turn(90, kX))), "more than 60° from their faces"));
    EXPECT_TRUE(has(with_normals(glm::mat3(-1.0F)), "warning: Mesh 'mesh 0' has normals that are flipped"));
    const std::string zeros = R"("indices": 3, "attributes": {"POSITION": 0, "NORMAL": 5})";
    std::string unlit = card_gltf("{}", "", zeros);
    unlit.insert(unlit.find("],\n\"bufferViews"), R"(, {"componentType": 5126, "count": 4, "type": "VEC3"})");
    EXPECT_TRUE(has(found(import_bytes(unlit, "a.gltf"), "bad-normals"), "of no length on 100 %"));
    // A tenth of the tube is wound the other way round, and has normals to match.
    Character tube = make_tube();
    Mesh& mesh = tube.meshes[0];
    std::reverse(mesh.indices.begin(), mesh.indices.begin() + std::ssize(mesh.indices) / 10);
    tube.materials[0].is_flat_shaded = true;
    EXPECT_TRUE(has(found(tube, "bad-normals"), "faces that are flipped, and point inward, on 10 % of"));
}

TEST(Check, BoneStretch) {
    Character tube = with_slide(make_tube(3), 2, 0.005F * kY, "a");
    EXPECT_EQ(found(with_slide(tube, 0, kX, "travel"), "bone-stretch"), "");
    tube.clips[0].translations[0].values = {0.5F * kY, 0.6F * kY};
    EXPECT_TRUE(has(found(tube, "bone-stretch"), "note: 'j2' is 100 mm from"));
    tube.clips[0].translations[0].values = {0.6F * kY, 0.6F * kY};
    EXPECT_TRUE(has(found(tube, "bone-stretch"), "warning: 'j2' is 100 mm from"));
    EXPECT_TRUE(has(found(tube, "bone-stretch"), "--bone-lengths skeleton"));
    EXPECT_EQ(found(assemble(tube, {}, {.bone_lengths = BoneLengths::Skeleton}), "bone-stretch"), "");
    add_turn(tube, 2, kZ, 20, "in place");
    EXPECT_TRUE(has(found(tube, "bone-stretch"), "note: "));
}

TEST(Check, UnnormalizedWeights) {
    EXPECT_EQ(found(reweighted(make_tube(), {{0, 0.995F}}), "unnormalized-weights"), "");
    EXPECT_TRUE(
        has(found(reweighted(make_tube(), {{0, 0.5F}}), "unnormalized-weights"), "moves that vertex 50 mm"));
}

TEST(Check, UnweightedVertices) {
    const Character tube = with_slide(make_tube(), 0, 0.25F * kX, "a");
    EXPECT_EQ(found(reweighted(tube, {{0, 1.0F}}), "unweighted-vertices"), "");
    const Finding finding = check(scene_of(reweighted(tube, {})).actor, {}).at(0);
    EXPECT_EQ(finding.severity, Severity::Error);
    EXPECT_TRUE(has(finding.message, "250 mm behind"));
    EXPECT_EQ(finding.place, (Place{.mesh = 0, .vertices = {0}, .clip = 0, .time = 1.0}));
}

TEST(Check, StrayWeights) {
    EXPECT_EQ(found(reweighted(make_tube(5), {{0, 0.9F}, {2, 0.1F}}), "stray-weights"), "");
    EXPECT_TRUE(has(found(reweighted(make_tube(5), {{0, 0.9F}, {4, 0.1F}}), "stray-weights"),
                    "'j4' pulls on 1 vertex up to 1005 mm"));
    EXPECT_TRUE(has(found(reweighted(make_tube(5), {{4, 1.0F}}), "stray-weights"), "'j4'"));
}

TEST(Check, MissingTextureAndDuplicateNames) {
    const TempFolder folder;
    FbxText fbx;
    fbx.texture(fbx.mesh("m", {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, fbx.bone("a")), "DiffuseColor", "skin.png");
    EXPECT_TRUE(has(found(import_bytes(fbx.text(), folder.path() / "a.fbx"), "missing-texture"), "skin.png"));
    folder.write("skin.png", encode_png({1, 1, {0, 0, 0, 255}}));
    EXPECT_EQ(found(import_bytes(fbx.text(), folder.path() / "a.fbx"), "missing-texture"), "");
    FbxText unsaved;
    unsaved.texture(unsaved.mesh("m", {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}), "DiffuseColor", ".");
    EXPECT_EQ(found(import_bytes(unsaved.text()), "missing-texture"), "");
    EXPECT_EQ(found(import_bytes(fbx.text()), "duplicate-names"), "");
    fbx.bone("a");
    EXPECT_TRUE(has(found(import_bytes(fbx.text()), "duplicate-names"), "'a'"));
}

TEST(Check, NonUniformScaleAndMirrors) {
    Character tube = make_tube(3);
    tube.skeleton.add({.name = "Nub", .parent = 2, .rest = {.scale = {-1, 3, 1}}});
    tube.skeleton.rest[1].scale = glm::vec3(2.0F);
    EXPECT_EQ(found(tube, "non-uniform-scale") + found(tube, "mirrored"), "");
    tube.skeleton.rest[1].scale = {-1, 1.5F, 1};
    EXPECT_TRUE(has(found(tube, "non-uniform-scale"), "'j1' is 1.50 times"));
    EXPECT_TRUE(has(found(tube, "mirrored"), "on 'j1' mirrors"));
}

TEST(Check, BindPoseMismatch) {
    Character tube = make_tube(3);
    tube.meshes.push_back(tube.meshes[0]);
    EXPECT_EQ(found(tube, "bind-pose-mismatch"), "");
    glm::mat4& bind = tube.meshes[1].skin.bindings[2].joint_from_mesh;
    bind = glm::translate(bind, 0.04F * kX);
    EXPECT_TRUE(has(found(tube, "bind-pose-mismatch"), "other meshes: at 'j2' they are 40 mm apart"));
}

TEST(Check, SuspectSizeAndBudgets) {
    Character tube = make_tube();
    EXPECT_EQ(found(tube, "suspect-size") + found(tube, "over-budget", {{.triangles = 320}}), "");
    EXPECT_TRUE(
        has(found(tube, "over-budget", {{.triangles = 319}}), "Triangles: 320, against a budget of 319"));
    tube.skeleton.rest[0].scale = glm::vec3(100.0F);
    EXPECT_TRUE(has(found(tube, "suspect-size"), "100 m across"));
}

TEST(Check, UnboundTracksBelongToTheirFile) {
    const auto with_clip_of = [](int joints) {
        Character source = make_tube(joints);
        source.meshes.clear();
        add_turn(source, joints - 1, kZ, 30);
        return assemble(make_tube(3), {make_clip_file("walk.fbx", source)}, {});
    };
    EXPECT_EQ(found(with_clip_of(3), "unbound-tracks"), "");
    EXPECT_TRUE(has(found(with_clip_of(4), "unbound-tracks"), "'j3'"));
    EXPECT_EQ(check(with_clip_of(4), {}).at(0).file, 1U);
}

TEST(Check, RotationFlip) {
    Character tube = make_tube(3);
    add_turn(tube, 1, kY, 720);
    EXPECT_EQ(found(tube, "rotation-flip"), "");
    tube.clips[0].rotations = {
        {1, Interpolation::Linear, {10 / 30.0, 11 / 30.0}, {turn(0, kY), turn(170, kY)}}};
    EXPECT_TRUE(has(found(tube, "rotation-flip"), "'j1' turns 170° in one frame, at frame 11"));
}

TEST(Check, LoopPop) {
    EXPECT_EQ(found(with_slide(make_tube(3), 2, 0.005F * kX, "Idle"), "loop-pop"), "");
    EXPECT_EQ(found(with_slide(make_tube(3), 2, 0.08F * kX, "Death"), "loop-pop"), "");
    EXPECT_EQ(found(with_slide(make_tube(3), 2, 0.08F * kX, "Drunk_Fall"), "loop-pop"), "");
    EXPECT_TRUE(has(found(with_slide(make_tube(3), 2, 0.08F * kX, "FastRun"), "loop-pop"), "warning: "));
    EXPECT_TRUE(has(found(with_slide(make_tube(3), 2, 0.08F * kX, "Idle"), "loop-pop"),
                    "warning: 'Idle' ends in another pose than it begins: 'j2' jumps 80 mm"));
}

TEST(Check, ALoopMayLeaveOutTheFrameThatRepeatsItsFirst) {
    const auto circling = [](int frames) {
        Character tube = make_tube(3);
        Track<glm::vec3> track{.target = 2};
        for (int frame = 0; frame < frames; ++frame) {
            track.times.push_back(frame / 30.0);
            track.values.push_back(0.5F * kY + turn(18.0F * static_cast<float>(frame), kY) * (0.2F * kX));
        }
        tube.clips = {
            {.name = "Idle", .take = "Idle", .duration = track.times.back(), .translations = {track}}};
        return found(tube, "loop-pop");
    };
    EXPECT_EQ(circling(21) + circling(20), "");
    EXPECT_TRUE(has(circling(18), "warning: "));
}

TEST(Check, FootSlide) {
    Character walker = demo_character();
    std::erase_if(walker.clips, [](const Clip& clip) { return clip.name != "Walk"; });
    EXPECT_EQ(found(walker, "foot-slide"), "");
    for (Track<glm::vec3>& track : walker.clips[0].translations) {
        map_track(track, [&](const glm::vec3& value) {
            return walker.skeleton.names[track.target] == "Root" ? 1.4F * value : value;
        });
    }
    EXPECT_TRUE(has(found(walker, "foot-slide"), "Match the root's speed"));
}

TEST(Check, VolumeLoss) {
    // Half way between two joints that are twisted apart, the cross-section keeps the squared cosine of half
    // the angle.
    const auto twisted = [](double degrees) {
        Character tube = make_tube();
        add_turn(tube, 1, kY, degrees);
        return found(tube, "volume-loss");
    };
    EXPECT_EQ(twisted(120), "");
    EXPECT_TRUE(has(twisted(150), "keeps 7 % of its volume there at frame 30"));
}

TEST(Check, AStudiosFileSetsBudgetsAndSeveritiesAndItsFaultsAreErrors) {
    const Policy policy = read_policy_file(SINEW_SOURCE_DIR "/tests/data/version1.rules.json").or_throw();
    EXPECT_EQ(policy, (Policy{{1, 2, 3, 4, 5, 6, 7, 8, 9},
                              {{"over-budget", Severity::Error}, {"suspect-size", Severity::Off}}}));
    EXPECT_TRUE(has(found(make_tube(), "over-budget", policy), "error: Triangles"));
    EXPECT_EQ(found(make_tube(), "suspect-size", policy), "");
    const TempFolder folder;
    for (const auto& [text, cause] :
         {std::pair(R"({"severities": {"loop-pops": "off"}})", "'loop-pop'"),
          {R"({"budgets": {"bones": "9"}})", "budgets.bones"},
          {R"({"budget": {}})", "'budget'"},
          {R"({"budgets": {"bones": 9, "bones": 8}})", "'budgets.bones' is given twice"},
          {R"({"version": 2})", "version"},
          {"[]", "object"}}) {
        EXPECT_TRUE(has(read_policy_file(folder.write("a.json", text)).error().message(), cause));
    }
}

}  // namespace
}  // namespace sinew::test
