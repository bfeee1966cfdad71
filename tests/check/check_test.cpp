#include "engine/check/check.h"

#include <glm/ext/matrix_transform.hpp>

#include "engine/import/skin_builder.h"
#include "engine/scene/assemble.h"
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
    EXPECT_TRUE(has(found(with_slide(make_tube(3), 2, 0.08F * kX, "Idle"), "loop-pop"),
                    "warning: 'Idle' ends in another pose than it begins: 'j2' jumps 80 mm"));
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
    for (const auto& [text, cause] : {std::pair(R"({"severities": {"loop-pops": "off"}})", "'loop-pop'"),
                                      {R"({"budgets": {"bones": "9"}})", "budgets.bones"},
                                      {R"({"budget": {}})", "'budget'"},
                                      {R"({"version": 2})", "version"},
                                      {"[]", "object"}}) {
        EXPECT_TRUE(has(read_policy_file(folder.write("a.json", text)).error().message(), cause));
    }
}

}  // namespace
}  // namespace sinew::test
