#include "engine/face/mouth_map.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

const FacePose& pose_of(const MouthMap& map, Viseme viseme) {
    return map.poses[static_cast<std::size_t>(viseme)];
}

TEST(MouthFamilies, EachMakersShapesSayTheirSounds) {
    // The shapes for "aa", "U" and "PP" come first.
    const std::vector<std::vector<std::string>> families = {
        {"あ", "う", "ん", "い", "え", "お"},
        {"Genesis8Female__eCTRLvAA", "Genesis8Female__eCTRLvUW", "Genesis8Female__eCTRLvM"},
        {"facs_ctrl_vAA", "facs_ctrl_vUW", "facs_ctrl_vM"},
        {"Ah", "W_OO", "B_M_P", "F_V", "Oh", "EE", "S_Z", "Ch_J"},
        {"V_Open", "V_Tight_O", "V_Explosive", "V_Dental_Lip", "V_Tight", "V_Wide", "V_Affricate",
         "V_Lip_Open"}};
    for (const std::vector<std::string>& shapes : families) {
        const MouthMap map = make_mouth_map(tube_with(shapes), {});
        EXPECT_EQ(map.driver, MouthDriver::Visemes) << shapes[0];
        for (std::size_t i = 0; const Viseme viseme : {Viseme::AA, Viseme::U, Viseme::PP}) {
            EXPECT_EQ(pose_of(map, viseme).shapes, (std::map<std::string, float>{{shapes[i++], 1.0F}}));
        }
    }
}

TEST(MouthFamilies, CharacterCreatorsJawOpensWithItsLips) {
    Character head = tube_with({"V_Open", "V_Tight_O", "V_Explosive", "V_Wide", "V_Lip_Open"});
    head.skeleton.add({"Chin", static_cast<std::int32_t>(head.skeleton.add({"CC_Base_JawRoot", 1})), {kZ}});
    EXPECT_TRUE(pose_of(make_mouth_map(head, {}), Viseme::AA).turns.contains("CC_Base_JawRoot"));
}

TEST(MouthFamilies, OneCommonWordIsNoMouth) {
    EXPECT_EQ(make_mouth_map(tube_with({"Open", "Closed"}), {}).driver, MouthDriver::Automatic);
}

}  // namespace
}  // namespace sinew::test
