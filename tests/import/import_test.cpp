#include "engine/import/import.h"

#include "engine/import/bind_clips.h"
#include "engine/platform/file_system.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"
#include "tests/support/samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

using Rules = std::vector<std::string>;

std::string png(std::uint8_t alpha = 255) {
    return encode_png({1, 1, {255, 0, 0, alpha}});
}

std::string textured(std::string_view path, std::string_view base64 = {}) {
    FbxText fbx;
    fbx.texture(fbx.mesh("mesh", {kX, kY, kZ}), "DiffuseColor", path, base64);
    return fbx.text();
}

const Material& material_of(const Character& character) {
    return character.materials.at(character.meshes.at(0).sections.at(0).material);
}

TEST(Textures, AreFoundWhateverWindowsPathAndCaseTheFileNames) {
    for (const char* place : {"skin.png", "Hero.fbm/SKIN.PNG", "Textures/skin.png", "maps/Skin.png"}) {
        const TempFolder folder;
        const Path image = folder.write(place, png());
        const Character character =
            import_bytes(textured(R"(C:\Users\art\Maps\Skin.PNG)"), folder.path() / "Hero.fbx");
        ASSERT_EQ(warning_rules(character), Rules{}) << place;
        EXPECT_EQ(real_path(character.images.at(material_of(character).map(MapRole::BaseColor).image).path),
                  real_path(image));
    }
}

TEST(Textures, MayBeEmbedded) {
    EXPECT_EQ(import_bytes(textured("gone.png", to_base64(png()))).images.at(0).bytes, png());
}

TEST(Textures, AMissingOrDamagedOneGivesANeutralMaterialAndAWarning) {
    const Character missing = import_bytes(textured("gone.png"));
    EXPECT_EQ(warning_rules(missing), Rules{"missing-texture"});
    EXPECT_TRUE(has(missing.warnings[0].message, "gone.png"));
    EXPECT_EQ(material_of(missing).base_color.r, material_of(missing).base_color.b);
    EXPECT_EQ(warning_rules(import_bytes(textured("a.png", to_base64("not a picture")))),
              Rules{"unreadable-texture"});
}

TEST(Textures, OneBeyondTheSizeLimitIsRefusedByItsHeader) {
    std::string huge = png();
    huge[18] = 0x50;  // The width becomes 20,481.
    EXPECT_TRUE(has(inspect_image({.bytes = huge}).error().cause, "limit"));
}

std::string waving(const std::string& prefix, double unit_in_cm = 100) {
    FbxText fbx;
    fbx.settings = property("UnitScaleFactor", {unit_in_cm});
    const int hips = fbx.bone(prefix + "Hüfte");
    const int tail = fbx.bone(prefix + "Tail", hips);
    fbx.take("mixamo.com", 0, 1);
    fbx.curve(hips, "Lcl Translation", "Y", {{0, 0}, {1, 200 / unit_in_cm}});
    fbx.curve(tail, "Lcl Rotation", "Y", {{0, 0}, {1, 90}});
    return fbx.text();
}

TEST(ClipFiles, BindByNameAcrossNamespacesAndUnitsAndReportTheRest) {
    const TempFolder folder;
    const std::vector files = {folder.write("Hero.fbx", sample_fbx()),
                               folder.write("Rise.fbx", waving("mixamorig1:", 1))};
    Scene scene = scene_of(import_files(files).or_throw());
    scene.clip = 1;
    EXPECT_EQ(scene.current_clip()->name, "Rise");
    EXPECT_TRUE(is_near(joint_position(scene, "Knee", 1.0), {1, 2, 0}));
    EXPECT_EQ(warning_rules(scene.character()), Rules{"unbound-tracks"});
    EXPECT_TRUE(has(scene.character().warnings[0].message, "mixamorig1:Tail"));
}

TEST(ClipFiles, OfAnotherRigOrInTheWrongOrderAreReported) {
    Character character = import_bytes(sample_bvh(), "a.bvh", {3.0});
    bind_clips(import_bytes(sample_fbx()), "Hero.fbx", character);
    EXPECT_EQ(warning_rules(character), (Rules{"another-rig", "unused-meshes"}));
}

TEST(ClipFiles, BindUnderBlendersScaledArmatureObject) {
    FbxText fbx;
    const int armature =
        fbx.object("Model", "Armature", "Null",
                   property("Lcl Scaling", {100, 100, 100}) + property("Lcl Rotation", {-90, 0, 0}));
    fbx.connect(armature, 0);
    fbx.bone("Hüfte", armature);
    Character character = import_bytes(fbx.text());
    bind_clips(import_bytes(waving("")), "Rise.fbx", character);
    EXPECT_TRUE(is_near(joint_position(scene_of(character), "Hüfte", 1.0), {0, 2, 0}));
}

TEST(Import, NamesTheFileTheCauseAndTheRemedy) {
    const TempFolder folder;
    for (const Path& file : {folder.path() / "missing.fbx", folder.write("empty.fbx", ""),
                             folder.write("letter.fbx", "Dear reader"), folder.write("picture.png", png()),
                             folder.write("half.glb", "glTF\2"), folder.write("page.dae", "<html/>")}) {
        const Result<Character> result = import_file(file, {}, {});
        ASSERT_FALSE(result) << file;
        EXPECT_EQ(result.error().where, file);
        EXPECT_FALSE(result.error().cause.empty() || result.error().remedy.empty()) << file;
    }
}

TEST(Import, ReportsProgressAndCanBeCancelled) {
    const TempFolder folder;
    const Path file = folder.write("a.fbx", sample_fbx());
    std::vector<float> fractions;
    EXPECT_TRUE(import_file(
        file, {}, {.report = [&](float fraction, std::string_view) { fractions.push_back(fraction); }}));
    EXPECT_GE(fractions.size(), 3U);
    EXPECT_TRUE(std::ranges::is_sorted(fractions));
    EXPECT_EQ(import_file(file, {}, {.is_cancelled = [] { return true; }}).error().kind,
              ErrorKind::Cancelled);
}

}  // namespace
}  // namespace sinew::test
