#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

/// A node whose X translation follows the keys through a take from -10 s to 10 s.
class Slider {
public:
    explicit Slider(const std::vector<FbxKey>& keys, std::string_view more = {}) {
        FbxText fbx;
        const int node = fbx.bone("node");
        fbx.take("take", -10, 10);
        fbx.curve(node, "Lcl Translation", "X", keys, more);
        scene_ = scene_of(import_bytes(fbx.text()));
    }

    [[nodiscard]] float at(double time) const { return joint_position(scene_, "node", time + 10).x; }

private:
    Scene scene_;
};

TEST(FbxCurves, StepsHoldBetweenFrames) {
    const Slider held({{0, 1, key::kStep}, {1, 2, key::kStep}});
    EXPECT_FLOAT_EQ(held.at(0.999), 1);
    EXPECT_FLOAT_EQ(held.at(1.0), 2);
    EXPECT_FLOAT_EQ(Slider({{0, 1, key::kStepNext}, {1, 2}}).at(0.001), 2);
}

TEST(FbxCurves, UserTangentsMakeTheCubicWithThoseSlopes) {
    const Slider cube({{0, 0, key::kUser, 0, 12}, {2, 8}});
    EXPECT_NEAR(cube.at(0.7), 0.7 * 0.7 * 0.7, 2e-4);
}

// With handles at 80 % and 10 % of the time and no slope, the Bézier is at x = 0.7625, y = 0.5 half-way.
TEST(FbxCurves, WeightedTangentsBendTimeToo) {
    EXPECT_NEAR(Slider({{0, 0, key::kWeighted, 0, 0, 0.8, 0.1}, {1, 1}}).at(0.7625), 0.5, 1e-4);
}

// Between evenly spaced keys both are Catmull-Rom, which reproduces a parabola.
TEST(FbxCurves, AutoAndPlainTcbTangentsFollowTheNeighbours) {
    for (const int flags : {key::kAuto, key::kTcb}) {
        EXPECT_NEAR(Slider({{0, 0, flags}, {1, 1, flags}, {2, 4, flags}, {3, 9, flags}}).at(1.3), 1.69, 2e-4);
    }
}

// At a bias of 100 % the slope is that of the secant after the key, and at -100 % that of the one before it.
// The bias of a key's left side is stored with the key before it, and negated.
TEST(FbxCurves, ABiasLeansAnAutoTangent) {
    for (const auto& [bias, slope] : {std::pair(0.0F, 2.0), {100.0F, 3.0}, {-100.0F, 1.0}, {-50.0F, 1.5}}) {
        const Slider curve({{0, 0, key::kAuto, 0, -bias}, {1, 1, key::kAuto, bias}, {2, 4, key::kAuto}});
        EXPECT_NEAR((curve.at(1.01) - curve.at(0.99)) / 0.02, slope, 0.06) << bias;
    }
}

TEST(FbxCurves, FullTensionEasesInAndOut) {
    const Slider eased(
        {{0, 0, key::kTcb, 1}, {1, 1, key::kTcb, 1}, {2, 2, key::kTcb, 1}, {3, 3, key::kTcb, 1}});
    EXPECT_NEAR(eased.at(1.25), 1 + 3 * 0.0625 - 2 * 0.015625, 2e-4);
}

TEST(FbxCurves, ClampedTangentsNeverOvershoot) {
    const auto plateau = [](int flags) {
        return Slider({{0, 0, flags}, {1, 1, flags}, {2, 1, flags}, {3, 0, flags}}).at(1.5);
    };
    EXPECT_NEAR(plateau(key::kAutoClamped), 1.0, 1e-5);
    EXPECT_NEAR(plateau(key::kAuto), 1.125, 1e-4);
}

TEST(FbxCurves, ExtrapolatesInEveryMode) {
    for (const auto& [mode, before, after] :
         {std::tuple('C', 0.0, 2.0), {'K', -0.5, 6.5}, {'R', 1.5, 0.5}, {'M', 0.5, 1.5}, {'A', -0.5, 6.5}}) {
        const std::string body = std::string(": {\nType: ") + mode + "\nRepetition: -1\n}\n";
        const Slider slider(
            {{0, 0}, {1, 2}},
            std::string("Pre-Extrapolation").append(body).append("Post-Extrapolation").append(body));
        EXPECT_NEAR(slider.at(-0.25), before, 1e-3) << mode;
        EXPECT_NEAR(slider.at(3.25), after, 1e-3) << mode;
    }
}

TEST(FbxCurves, EulerKeysTwoTurnsApartMakeTwoTurns) {
    FbxText fbx;
    const int wheel = fbx.bone("wheel");
    fbx.take("spin", 0, 1);
    fbx.curve(wheel, "Lcl Rotation", "Y", {{0, 0}, {1, 720}});
    const Scene scene = scene_of(import_bytes(fbx.text()));
    for (const float time : {0.1F, 0.375F, 0.5F, 0.8F}) {
        EXPECT_TRUE(is_near(joint_matrix(scene, "wheel", time)[0], turn(720 * time, kY) * kX, 3e-4F));
    }
}

TEST(FbxCurves, LayersAddOverrideAndBlend) {
    for (const auto& [mode, weight, expected] :
         {std::tuple(0.0, 50.0, 7.0), {1.0, 100.0, 10.0}, {2.0, 25.0, 4.0}}) {
        FbxText fbx;
        const int node = fbx.bone("node");
        fbx.take("take", 0, 1);
        fbx.curve(node, "Lcl Translation", "X", {{0, 0}, {1, 4}});
        fbx.layer(property("BlendMode", {mode}) + property("Weight", {weight}));
        fbx.curve(node, "Lcl Translation", "X", {{0, 10}});
        EXPECT_NEAR(joint_position(scene_of(import_bytes(fbx.text())), "node", 0.5).x, expected, 1e-4)
            << mode;
    }
}

TEST(FbxCurves, ATakeHasItsOwnStartLengthRateAndKeyMarks) {
    FbxText fbx;
    fbx.settings += property("TimeMode", {11});
    const int node = fbx.bone("node");
    fbx.take("mixamo.com", 2, 3.5);
    fbx.curve(node, "Lcl Translation", "X", {{0, 0}, {3, 3}, {4, 4}});
    const Scene scene = scene_of(import_bytes(fbx.text(), "Sneak.fbx"));
    const Clip& clip = scene.character().clips.at(0);
    EXPECT_EQ(clip.name, "Sneak");
    EXPECT_DOUBLE_EQ(clip.duration, 1.5);
    EXPECT_EQ(clip.fps, 24);
    EXPECT_EQ(clip.key_marks[0], std::vector{1.0F});
    EXPECT_NEAR(joint_position(scene, "node").x, 2, 1e-5);
    EXPECT_NEAR(joint_position(scene, "node", 99).x, 3.5, 1e-5);
}

TEST(FbxCurves, ATakeOfTenMillionFramesCostsWhatItsKeysCost) {
    constexpr double kSeconds = 1e7 / 30;
    FbxText fbx;
    const int node = fbx.bone("node");
    fbx.take("long", 0, kSeconds);
    fbx.curve(node, "Lcl Translation", "X", {{0, 0, key::kUser}, {kSeconds - 1, 1}, {kSeconds, 2}});
    const Scene scene = scene_of(import_bytes(fbx.text()));
    EXPECT_LT(scene.character().clips[0].translations[0].times.size(), 10U);
    EXPECT_NEAR(joint_position(scene, "node", kSeconds - 0.25).x, 1.75, 1e-4);
}

}  // namespace
}  // namespace sinew::test
