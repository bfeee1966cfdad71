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
