#include "engine/core/bytes.h"
#include "engine/scene/layering.h"
#include "engine/scene/lookup.h"
#include "tests/support/expect.h"
#include "tests/support/quake_samples.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

const UnitChoice kMetres{1.0};

std::vector<std::string> clip_names(const Character& character) {
    std::vector<std::string> names(character.clips.size());
    std::ranges::transform(character.clips, names.begin(), &Clip::name);
    return names;
}

TEST(Quake, VerticesMoveInStraightLinesBetweenFramesAndBackToTheFirst) {
    for (const auto& [bytes, name] : {std::pair(sample_md2(), "a.md2"), {sample_md3(), "a.md3"}}) {
        const Scene scene = scene_of(import_bytes(bytes, name, kMetres));
        EXPECT_NEAR(scene.current_clip()->duration, 0.3, 1e-6);
        for (const auto& [time, forward] : {std::pair(0.0, 0.0F), {0.05, 0.5F}, {0.2, 2.0F}, {0.275, 0.5F}}) {
            const SkinnedVertices vertices = skinned(scene, time);
            const std::vector<std::uint32_t>& corners = scene.character().meshes[0].indices;
            EXPECT_TRUE(is_near(vertices.positions[corners[0]], forward * kZ));
            EXPECT_TRUE(is_near(vertices.positions[corners[1]], forward * kZ + kX));
            EXPECT_TRUE(is_near(vertices.positions[corners[2]], forward * kZ + kY));
            EXPECT_TRUE(is_near(vertices.normals[0], kZ, 0.02F));
            EXPECT_EQ(scene.character().meshes[0].uvs[corners[2]], glm::vec2(0, 1));
            EXPECT_LE(frame_at_time(scene, time).meshes[0].targets.size(), 2U);
        }
    }
}

TEST(Quake, FrameNamesMakeClips) {
    const Character character = import_bytes(
        sample_md2({"stand01", "stand02", "pain101", "pain102", "pain201", "death_9", "death_10", "stand01"}),
        "a.md2");
    EXPECT_EQ(clip_names(character),
              (std::vector<std::string>{"stand", "pain1", "pain2", "death", "stand 2"}));
    EXPECT_NEAR(character.clips[3].duration, 0.1, 1e-6);
}

TEST(Quake, APcxSkinIsDecoded) {
    const TempFolder folder;
    std::string pcx(128, '\0');
    pcx.replace(0, 4, "\x0A\x05\x01\x08");
    pcx[8] = 2;   // Three wide,
    pcx[65] = 1;  // in one plane,
    pcx[66] = 4;  // and padded to four.
    pcx += std::string("\xC2\x01\x02\x00\x0C", 5) + std::string(3, '\0') + "abcdef" + std::string(759, '\0');
    folder.write("Skin.PCX", pcx);
    const Character character = import_bytes(sample_md2({"a"}, "models/x/skin.pcx"), folder.path() / "a.md2");
    const std::vector<std::uint8_t> expected = {'a', 'b', 'c', 255, 'a', 'b', 'c', 255, 'd', 'e', 'f', 255};
    EXPECT_EQ(decode_image(character.images.at(0)).or_throw().pixels, expected);
}

TEST(Quake, APlayerIsAssembledAndItsLegsAndTorsoPlayApart) {
    const TempFolder folder;
    folder.write("lower.md3", sample_md3(5));
    folder.write("Upper.MD3", sample_md3(4, "tag_head"));
    folder.write("upper_default.skin", "tag_head,\r\nSkin,models/players/a/red.png\r\n");
    folder.write("red.png", encode_png({1, 1, {255, 0, 0, 255}}));
    folder.write("animation.cfg",
                 "\xEF\xBB\xBF"
                 "0 2 0 10 // BOTH_DEATH1\r\nsex m\r\n2\t2\t0\t10\t// TORSO_ATTACK (x)\r\n4 3 0 20 // "
                 "LEGS_RUN\r\n7 9 0 20 // LEGS_BACK");
    Scene scene = scene_of(import_bytes(sample_md3(1, "tag_head"), folder.path() / "head.md3", kMetres));
    const Character& player = scene.character();
    EXPECT_EQ(player.skeleton.names,
              (std::vector<std::string>{"lower", "tag_torso", "upper", "tag_head", "head"}));
    EXPECT_EQ(clip_names(player), (std::vector<std::string>{"BOTH_DEATH1", "TORSO_ATTACK", "LEGS_RUN"}));
    EXPECT_TRUE(has(player.warnings.at(0).message, "LEGS_BACK"));
    EXPECT_EQ(player.materials[1].map(MapRole::BaseColor).image, 0);

    scene.clip = 2;
    play_on_top(scene, 1);
    // The legs are at their frame 3 and the torso at 2.5. Each tag turns what hangs from it to the left.
    EXPECT_TRUE(is_near(skinned(scene, 0.05, 0).positions[0], 3.0F * kZ));
    EXPECT_TRUE(is_near(skinned(scene, 0.05, 1).positions[0], {2.5F, 5, 0}));
    EXPECT_TRUE(is_near(skinned(scene, 0.05, 2).positions[1], {-1, 9.5F, 0}));
}

TEST(Quake, AMissingPartIsReportedAndTheRestShown) {
    const TempFolder folder;
    const Character legs = import_bytes(sample_md3(), folder.path() / "lower.md3", kMetres);
    EXPECT_EQ(legs.meshes.size(), 1U);
    EXPECT_TRUE(has(legs.warnings.at(0).message, "upper.md3"));
}

TEST(Quake, EveryCutIsRefused) {
    for (const auto& [bytes, name] : {std::pair(sample_md2(), "a.md2"), {sample_md3(), "a.md3"}}) {
        for (std::size_t size = 1; size < bytes.size(); size += 5) {
            EXPECT_TRUE(has(refusal_of(bytes.substr(0, size), name), "cut short")) << size;
        }
    }
}

}  // namespace
}  // namespace sinew::test
