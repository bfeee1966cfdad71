#include "engine/export/export.h"

#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

class Exporting : public testing::Test {
protected:
    Scene read_back(const Scene& scene, const ExportOptions& options = {}) {
        exported = export_glb(scene, options, path).or_throw();
        return scene_of(import_bytes(read_file(path, 1U << 24U).or_throw(), "out.glb"));
    }

    /// To 0.1 % of a tube's length. The order of vertices may differ.
    static void expect_same_skin(const Scene& actual, const Scene& expected, double time) {
        const SkinnedVertices read = skinned(actual, time);
        for (const glm::vec3& position : skinned(expected, time).positions) {
            const auto nearest = std::ranges::min_element(
                read.positions, {}, [&](const glm::vec3& one) { return glm::distance(one, position); });
            ASSERT_TRUE(is_near(*nearest, position, 1e-3F)) << time;
        }
    }

    TempFolder folder;
    Path path = folder.path() / "out.glb";
    Exported exported;
};

TEST_F(Exporting, ABlendWithShapesReadsBackBetweenFramesToo) {
    const Scene scene = graph_scene(make_random_tube(3, 2),
                                    {.kind = NodeKind::Blend, .inputs = {{"0", {0.3F}}, {"1", {0.7F}}}});
    const Scene read = read_back(scene);
    EXPECT_EQ(morph_names(read.character()), morph_names(scene.character()));
    for (const double time : {0.0, 0.217, 0.55, 0.983}) {
        expect_same_skin(read, scene, time);
    }
}

TEST_F(Exporting, RootMotionIsBakedAsItIsShown) {
    Scene scene = scene_of(make_traveller(2, 0));
    scene.clip_options.root_motion.mode = RootMotionMode::InPlace;
    EXPECT_NEAR(joint_position(read_back(scene), "j0", 1.0).z, 0.0F, 1e-3F);
    scene.clip_options.root_motion.mode = RootMotionMode::Travel;
    EXPECT_NEAR(joint_position(read_back(scene, {.seconds = 3.0}), "j0", 2.5).z, 5.0F, 1e-3F);
}

TEST_F(Exporting, AStepStaysAStep) {
    Character tube = make_tube();
    add_turn(tube, 0, kZ, 0);
    tube.clips[0].translations = {
        {.target = 0, .interpolation = Interpolation::Step, .times = {0.0, 0.51}, .values = {{0, 0, 0}, kX}}};
    const Scene read = read_back(scene_of(tube));
    EXPECT_TRUE(is_near(joint_position(read, "j0", 0.509), {0, 0, 0}));
    EXPECT_TRUE(is_near(joint_position(read, "j0", 0.511), kX));
}

TEST_F(Exporting, ScaleCompensationKeepsItsPoseAndIsReported) {
    Character tube = make_tube(3);
    tube.skeleton.rest[0].scale = {1, 2, 1};
    tube.skeleton.inheritance[1] = ScaleInheritance::Compensated;
    add_turn(tube, 1, kZ, -90);
    const Scene read = read_back(scene_of(tube));
    EXPECT_TRUE(is_near(joint_position(read, "j2", 1.0), {0.5F, 1, 0}, 1e-3F));
    expect_same_skin(read, scene_of(tube), 0.5);
    EXPECT_TRUE(has(exported.warnings.at(0).message, "'j1'"));
}

TEST_F(Exporting, TexturesAreEmbeddedAndDualQuaternionsReported) {
    Character tube = make_tube();
    const Picture picture{2, 1, {1, 2, 3, 255, 4, 5, 6, 255}};
    tube.images = {{.name = "skin", .bytes = encode_png(picture)}};
    tube.materials[0].map(MapRole::BaseColor).image = 0;
    Scene scene = scene_of(tube);
    scene.skinning.method = SkinningMethod::DualQuaternion;
    const Scene read = read_back(scene);
    EXPECT_EQ(read.character().images.at(0).bytes, tube.images[0].bytes);
    EXPECT_TRUE(has(exported.warnings.at(0).message, "dual quaternion"));
}

TEST_F(Exporting, ACancelledExportLeavesTheOldFile) {
    folder.write("out.glb", "old");
    EXPECT_FALSE(export_glb(scene_of(make_traveller(1, 0)), {.report = [](float) { return false; }}, path));
    EXPECT_EQ(read_file(path, 100).or_throw(), "old");
}

}  // namespace
}  // namespace sinew::test
