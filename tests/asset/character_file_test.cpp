#include "engine/asset/character_file.h"

#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

Character twisting_tube() {
    Character character = make_tube();
    add_turn(character, 1, kY, 90);
    return character;
}

TEST(CharacterFile, GivesBackWhatWasWritten) {
    const Character original = twisting_tube();
    const Character copy = decode_character(encode_character(original), "a.sinew").or_throw();
    EXPECT_EQ(copy.skeleton.names, original.skeleton.names);
    EXPECT_EQ(skinned(scene_of(copy), 0.7).positions, skinned(scene_of(original), 0.7).positions);
}

// The file holds make_tube(2, 3) with a quarter turn of its top joint about Y.
TEST(CharacterFile, Version1StillOpens) {
    const std::string bytes = read_file(SINEW_SOURCE_DIR "/tests/data/version1.sinew", 1U << 20U).or_throw();
    const Scene scene = scene_of(decode_character(bytes, "version1.sinew").or_throw());
    EXPECT_EQ(scene.character().clips.at(0).name, "turn");
    EXPECT_TRUE(is_near(skinned(scene, 1.0).positions.at(2 * kTubeSides), {kTubeRadius, 1, 0}));
}

// The file holds one motion of four roots, compressed to 0.1 mm five times over, each time with other stages.
TEST(CharacterFile, Version2StillOpens) {
    const std::string bytes = read_file(SINEW_SOURCE_DIR "/tests/data/version2.sinew", 1U << 20U).or_throw();
    Scene scene = scene_of(decode_character(bytes, "version2.sinew").or_throw());
    ASSERT_EQ(scene.character().clips.size(), 5);
    for (int frame = 0; frame <= 70; ++frame) {
        const auto wave = static_cast<float>(std::sin(0.2 * frame));
        for (scene.clip = 0; *scene.clip < 5; ++*scene.clip) {
            EXPECT_TRUE(is_near(joint_position(scene, "slides", frame / 30.0), 0.1F * wave * kX, 1e-4F));
            EXPECT_TRUE(is_near(joint_matrix(scene, "turns", frame / 30.0)[0],
                                glm::angleAxis(1 + wave, glm::normalize(kY + kZ)) * kX, 1e-4F / 0.03F));
            EXPECT_TRUE(is_near(joint_position(scene, "steps", frame / 30.0), frame > 15 ? kX : kY, 1e-4F));
            EXPECT_TRUE(is_near(joint_position(scene, "holds", frame / 30.0), 0.25F * kZ, 1e-4F));
        }
    }
}

// The file holds one triangle on one joint, of whose weights the second is a half and the third missing.
TEST(CharacterFile, Version3StillOpens) {
    const Character character =
        decode_character(read_file(SINEW_SOURCE_DIR "/tests/data/version3.sinew", 1U << 20U).or_throw(), "")
            .or_throw();
    const Warning& half = character.warnings.at(0);
    EXPECT_EQ(half.weight_sum, 0.5F);
    EXPECT_EQ(character.meshes.at(0).name, half.mesh);
    EXPECT_TRUE(is_near(character.meshes[0].positions.at(half.vertices.at(0)), kX));
    EXPECT_TRUE(is_near(character.meshes[0].positions.at(character.warnings.at(1).vertices.at(0)), kY));
}

/// Both files hold a card whose material has these values, and one image of a red and a blue texel.
Character painted_card(const char* name) {
    const Path path = Path(SINEW_SOURCE_DIR "/tests/data") / name;
    Character character = decode_character(read_file(path, 1U << 20U).or_throw(), name).or_throw();
    const Material& material = character.materials.at(character.meshes.at(0).sections.at(0).material);
    EXPECT_EQ(material.name, "Paint");
    EXPECT_EQ(material.base_color, glm::vec4(1, 0.5F, 1, 1));
    EXPECT_EQ(material.emissive, glm::vec3(0, 0.5F, 0));
    EXPECT_EQ(glm::vec3(material.roughness, material.metallic, material.alpha_cutoff),
              glm::vec3(0.75F, 0.25F, 0.25F));
    EXPECT_TRUE(material.alpha_mode == AlphaMode::Mask &&
                material.map(MapRole::BaseColor).wrap_u == Wrap::Clamp);
    EXPECT_TRUE(material.has_map(MapRole::Opacity) && material.map(MapRole::Metallic).channel == 2);
    EXPECT_EQ(decode_image(character.images.at(material.map(MapRole::BaseColor).image))->pixels,
              (std::vector<std::uint8_t>{255, 0, 0, 255, 0, 0, 255, 255}));
    return character;
}

// Version 3 was always drawn on both sides.
TEST(CharacterFile, Version3KeepsItsMaterials) {
    const Material material = painted_card("version3_materials.sinew").materials.at(0);
    EXPECT_TRUE(material.is_double_sided);
    EXPECT_FALSE(material.has_map(MapRole::Occlusion));
}

TEST(CharacterFile, Version4StillOpens) {
    const Character character = painted_card("version4.sinew");
    const Material& material = character.materials.at(0);
    EXPECT_FALSE(material.is_double_sided);
    EXPECT_EQ(material.transmission, 0.5F);
    EXPECT_TRUE(material.map(MapRole::Occlusion).uv_set == 1 &&
                material.map(MapRole::Occlusion).magnify == Filter::Nearest);
    EXPECT_EQ(material.kept_extensions.at(0).name, "KHR_materials_sheen");
    EXPECT_EQ(character.meshes[0].uv_set(1)[3], glm::vec2(1, 1));
    EXPECT_EQ(character.metadata.copyright + character.metadata.extras.at(0).json, "Sinew[1]");
}

TEST(CharacterFile, Version5StillOpens) {
    const Path path = SINEW_SOURCE_DIR "/tests/data/version5.sinew";
    const Character character = decode_character(read_file(path, 1U << 20U).or_throw(), "").or_throw();
    EXPECT_EQ(character.clips.at(0).first_frame, 1001);
    EXPECT_EQ(character.meshes.at(0).authored_numbers.at(31), 131U);
    EXPECT_TRUE(character.avatar.bones.at(0).part == "head" && character.avatar.bones[0].joint == 1);
    const ExpressionPreset& preset = character.avatar.expressions.at(0);
    EXPECT_TRUE(preset.name == "aa" && preset.is_binary && preset.shapes.at(0).weight == 0.5F);
    EXPECT_EQ(character.properties.at(preset.shapes[0].property).name, "open");
}

// The file holds a triangle with an embedded texture, from an FBX with Z up whose joint turns in ZXY order.
TEST(CharacterFile, Version6StillOpens) {
    const Path path = SINEW_SOURCE_DIR "/tests/data/version6.sinew";
    const Character character = decode_character(read_file(path, 1U << 20U).or_throw(), "").or_throw();
    const EulerAxes axes = character.file_axes.of(0);
    EXPECT_TRUE(axes.order == (RotationOrder{2, 0, 1}) && axes.saved_degrees == glm::vec3(370, 0, 0));
    EXPECT_TRUE(is_near(axes.before * kX, kY) && is_near(character.file_axes.root_turn * kZ, kY));
    EXPECT_EQ(character.images.at(0).origin, ImageOrigin::Embedded);
}

// The joint slides to 0.1 m times the sine of 9 times the seconds. One clip has a key at each frame, and one
// that is 5 mm higher at 0.51 s. The other has its keys at 25 a second, and is stored at that rate.
TEST(CharacterFile, Version8StillOpens) {
    const Path path = SINEW_SOURCE_DIR "/tests/data/version8.sinew";
    Scene scene = scene_of(decode_character(read_file(path, 1U << 20U).or_throw(), "").or_throw());
    const auto x_at = [&](double time) {
        return joint_position(scene, "slides", time).x - 0.1 * std::sin(9 * time);
    };
    EXPECT_NEAR(x_at(0.51), 0.005, 1e-4);
    EXPECT_NEAR(x_at(1.5), 0.0, 1e-4);
    scene.clip = 1;
    EXPECT_NEAR(x_at(37.0 / 25), 0.0, 1e-4);
    EXPECT_NEAR(x_at(38.0 / 25), 0.0, 1e-4);
}

class CompressedFile : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Versions, CompressedFile, testing::Values("version2.sinew", "version8.sinew"));

// Such a file has a right checksum, so only the reader's own checks stand between it and the decoder.
TEST_P(CompressedFile, ACompressedClipWithAnyBitWrongIsRefusedOrPlaysAsNumbers) {
    const Path path = Path(SINEW_SOURCE_DIR "/tests/data") / GetParam();
    const Character sound = decode_character(read_file(path, 1U << 20U).or_throw(), "").or_throw();
    int refusals = 0;
    for (const Clip& clip : std::span(sound.clips).first(2)) {
        for (std::size_t bit = 0; bit < 8 * clip.packed.size(); ++bit) {
            Character spoilt{.skeleton = sound.skeleton, .clips = {clip}};
            spoilt.clips[0].packed[bit / 8] = static_cast<char>(clip.packed[bit / 8] ^ (1 << (bit % 8)));
            Result<Character> read = decode_character(encode_character(spoilt), "a.sinew");
            refusals += read ? 0 : 1;
            ASSERT_TRUE(
                read ? std::isfinite(
                           joint_matrix(scene_of(std::move(*read)), sound.skeleton.names.back(), 1.23)[0].x)
                     : read.error().message().find("damaged") != std::string::npos)
                << bit;
        }
    }
    EXPECT_GT(refusals, 20);
}

TEST(CharacterFile, RefusesAFileCutShortOrChangedAnywhere) {
    const std::string bytes = encode_character(make_tube(2, 2));
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        std::string changed = bytes;
        changed[at] = static_cast<char>(~changed[at]);
        ASSERT_FALSE(decode_character(changed, "a.sinew")) << at;
        ASSERT_FALSE(decode_character(std::string_view(bytes).substr(0, at), "a.sinew")) << at;
    }
}

TEST(CharacterFile, SaysWhenAFileIsNewer) {
    std::string bytes = encode_character(make_tube());
    bytes[8] = static_cast<char>(kCharacterFileVersion + 1);
    EXPECT_TRUE(has(decode_character(bytes, "a.sinew").error().message(), "Update Sinew"));
}

TEST(CharacterFile, RefusesIndicesThatPointNowhere) {
    for (const auto spoil : {+[](Character& c) { c.meshes[0].indices[0] = 9999; },
                             +[](Character& c) { c.skeleton.parents[0] = 1; },
                             +[](Character& c) {
                                 c.file_axes.joints = {{{0, 1, 3}}};
                             },
                             +[](Character& c) { c.clips[0].rotations[0].target = 2; },
                             +[](Character& c) { c.meshes[0].skin.influences[0].binding = 7; }}) {
        Character character = twisting_tube();
        spoil(character);
        EXPECT_FALSE(decode_character(encode_character(character), "a.sinew"));
    }
}

TEST(Skeleton, TreeOrderPutsEachSubtreeAfterItsJoint) {
    Skeleton skeleton;
    for (const int parent : {-1, -1, 0, 1, 2, 0}) {
        skeleton.add({.parent = parent});
    }
    std::string listed;
    for (const TreeRow& row : tree_order(skeleton)) {
        listed.append(row.depth, '.').append(std::to_string(row.joint));
    }
    EXPECT_EQ(listed, "0.2..4.51.3");
}

}  // namespace
}  // namespace sinew::test
