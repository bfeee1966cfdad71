#include <fmt/core.h>
#include <rapidcheck.h>

#include "engine/curves/file_channels.h"
#include "engine/curves/foot_contacts.h"
#include "engine/curves/pops.h"
#include "engine/scene/assemble.h"
#include "tests/support/collada_text.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/humanoids.h"

namespace sinew::test {
namespace {

float curve_at(const std::vector<MotionCurve>& curves, CurvePart part, int axis, std::size_t sample) {
    const auto found = std::ranges::find_if(
        curves, [&](const MotionCurve& one) { return one.id.part == part && one.id.axis == axis; });
    return found != curves.end() ? found->series.values()[sample] : NAN;
}

glm::vec3 axes_at(const std::vector<MotionCurve>& curves, CurvePart part, std::size_t sample) {
    return {curve_at(curves, part, 0, sample), curve_at(curves, part, 1, sample),
            curve_at(curves, part, 2, sample)};
}

/// A root in a file of centimetres with Z up, which has a joint orient, and turns by 410° about one axis in a
/// second.
Scene spinning_root(int order, int axis = 0) {
    FbxText fbx;
    fbx.settings = property("UnitScaleFactor", {1}) + property("UpAxis", {2}) + property("FrontAxis", {1}) +
                   property("FrontAxisSign", {-1});
    const int root =
        fbx.bone("root", 0,
                 property("RotationActive", {1}) + property("RotationOrder", {double(order)}) +
                     property("PreRotation", {20, -35, 50}) + property("PostRotation", {-15, 5, 70}) +
                     property("Lcl Rotation", {370, 100, -20}));
    fbx.take("t", 0, 1);
    fbx.curve(root, "Lcl Translation", "Z", {{0, 10}, {1, 110}});
    const double saved = std::array{370, 100, -20}[axis];
    fbx.curve(root, "Lcl Rotation", std::string(1, "XYZ"[axis]), {{0, saved}, {1, saved + 410}});
    return scene_of(import_bytes(fbx.text()));
}

TEST(Curves, AreTheFilesOwnNumbersInEveryRotationOrder) {
    for (int trial = 0; trial < 6 * 3; ++trial) {
        const int axis = trial % 3;
        const std::vector<MotionCurve> curves =
            sample_curves(spinning_root(trial / 3, axis), {{0}}, {1.0, 40.0});
        EXPECT_EQ(curves.front().unit, "cm");
        for (const std::size_t sample : {0, 10, 25, 40}) {
            const float time = static_cast<float>(sample) / 40;
            glm::vec3 degrees(370, 100, -20);
            degrees[axis] += 410 * time;
            EXPECT_TRUE(
                is_near(axes_at(curves, CurvePart::Translation, sample), {0, 0, 10 + 100 * time}, 1e-3F));
            EXPECT_TRUE(is_near(axes_at(curves, CurvePart::Rotation, sample), degrees, 0.2F)) << trial;
        }
    }
    EXPECT_EQ(order_name(spinning_root(4).character().file_axes.of(0).order), "ZXY");
}

TEST(Curves, InTheWorldHaveYUpAndTheFilesUnit) {
    const std::vector<MotionCurve> curves =
        sample_curves(spinning_root(0), {.joints = {0}, .is_in_world = true}, {1.0, 2.0});
    EXPECT_TRUE(is_near(axes_at(curves, CurvePart::Translation, 1), {0, 60, 0}, 1e-3F));
}

TEST(Curves, OfABvhAreItsColumns) {
    const Scene scene =
        scene_of(import_bytes("HIERARCHY\nROOT a\n{\nOFFSET 0 1 0\nCHANNELS 3 Zrotation Xrotation "
                              "Yrotation\n}\nMOTION\nFrames: 2\nFrame Time: 1\n10 20 30\n150 -40 60\n",
                              "a.bvh"));
    const std::vector<MotionCurve> curves = sample_curves(scene, {{0}}, {1.0, 50.0});
    EXPECT_TRUE(is_near(axes_at(curves, CurvePart::Rotation, 0), {20, 30, 10}, 1e-2F));
    EXPECT_TRUE(is_near(axes_at(curves, CurvePart::Rotation, 50), {-40, 60, 150}, 1e-2F));
}

/// Its frame time is that of CMU's captures, which is 4 parts in a million short.
TEST(Curves, OfALongCaptureAreItsRowsAfterATPose) {
    std::string rows = "0 0 0\n";
    for (int frame = 1; frame <= 20'000; ++frame) {
        rows += frame == 19'000 ? "164 -37 -111\n" : "154 -37 -111\n";
    }
    const Scene scene = scene_of(
        import_bytes("HIERARCHY\nROOT a\n{\nOFFSET 0 1 0\nCHANNELS 3 Zrotation Yrotation Xrotation\n}\n"
                     "MOTION\nFrames: 20001\nFrame Time: .0083333\n" +
                         rows,
                     "a.bvh"));
    const std::vector<MotionCurve> curves =
        sample_curves(scene, {{0}}, {scene.current_clip()->duration, 120.0});
    EXPECT_TRUE(is_near(axes_at(curves, CurvePart::Rotation, 18'999), {-111, -37, 154}, 1e-2F));
    EXPECT_TRUE(is_near(axes_at(curves, CurvePart::Rotation, 19'000), {-111, -37, 164}, 1e-2F));
}

TEST(Curves, OfAColladaNodeAreItsThreeRotations) {
    std::string text = collada_with(collada_animation("a", "arm/x.ANGLE", {"0 1", "10 70"}));
    const std::size_t spin = text.find("<rotate");
    text.replace(
        spin, text.find("</rotate>", spin) + 9 - spin,
        R"(<rotate sid="orientZ">0 0 1 45</rotate><rotate sid="y">0 1 0 30</rotate><rotate sid="x">1 0 0 10</rotate>)"
        R"(<rotate sid="z">0 0 1 -20</rotate><rotate sid="axisY">0 1 0 15</rotate>)");
    const Scene scene = scene_of(import_bytes(text, "a.dae"));
    const std::uint32_t arm = *find_joint(scene.character().skeleton, "arm");
    const EulerAxes axes = scene.character().file_axes.of(arm);
    EXPECT_EQ(order_name(axes.order), "ZXY");
    EXPECT_TRUE(is_near(axes_at(sample_curves(scene, {{arm}}, {1.0, 2.0}), CurvePart::Rotation, 1),
                        {40, 30, -20}, 0.1F));
}

TEST(FileChannels, GiveBackTheRotationThatTheyWereMadeFrom) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        Character character = make_tube();
        RotationOrder order = kOrderXyz;
        std::ranges::shuffle(order, dice.engine);
        character.file_axes = {dice.rotation(),
                               seed % 2 == 0,
                               {{order, dice.rotation(), dice.rotation(), dice.vector(-400, 400)}}};
        const FileChannels channels(character, 0);
        const glm::quat rotation = dice.rotation();
        const glm::vec3 place = dice.vector();
        RC_ASSERT(angle_between(channels.local_rotation(channels.angles(rotation)), rotation) < 1e-4F);
        RC_ASSERT(glm::distance(channels.local_translation(channels.translation(place)), place) < 1e-5F);
    }));
}

/// Its top joint goes along X as `place_at` says, on each of 61 frames in two seconds.
Scene sliding_tube(const std::function<float(int)>& place_at) {
    Character tube = make_tube();
    Clip& clip = tube.clips.emplace_back(Clip{.name = "slide", .duration = 2.0, .key_marks = {{}, {}}});
    Track<glm::vec3>& track = clip.translations.emplace_back(Track<glm::vec3>{1});
    for (int frame = 0; frame <= 60; ++frame) {
        track.times.push_back(frame / 30.0);
        track.values.emplace_back(place_at(frame), 1, 0);
    }
    return scene_of(std::move(tube));
}

TEST(Curves, OfAFallHaveItsSpeedAndAcceleration) {
    const Scene scene = sliding_tube([](int frame) { return static_cast<float>(4.9 * frame * frame / 900); });
    const auto derived = [&](Derivative derivative) {
        return sample_curves(scene, {.joints = {1}, .derivative = derivative}, {2.0});
    };
    // A speed is that half a frame ago.
    EXPECT_NEAR(curve_at(derived(Derivative::Speed), CurvePart::Translation, CurveId::kLength, 30),
                9.8 * 29.5 / 30, 1e-3);
    const std::vector<MotionCurve> curves = derived(Derivative::Acceleration);
    for (const std::size_t sample : {0, 1, 30, 60}) {
        EXPECT_NEAR(curve_at(curves, CurvePart::Translation, CurveId::kLength, sample), 9.8, 1e-2);
    }
    EXPECT_EQ(curves[0].unit, "m/s²");
    EXPECT_TRUE(curves[0].moves && !curves[1].moves && !curves[2].moves);
}

TEST(Curves, AnAngularSpeedDoesNotSeeEulerAnglesWrap) {
    Character tube = make_tube();
    add_turn(tube, 1, kY, 170);
    const std::vector<MotionCurve> curves =
        sample_curves(scene_of(tube), {.joints = {1}, .derivative = Derivative::Speed}, {1.0});
    EXPECT_NEAR(curves[1].series.extent().least, 170, 0.1);
    EXPECT_NEAR(curves[1].series.extent().most, 170, 0.1);
}

TEST(Pops, OneOfACentimetreIsFoundInFastSmoothMotion) {
    const auto swing = [](int frame) { return std::sin(0.2F * static_cast<float>(frame)); };
    const std::vector<Pop> pops = find_pops(
        sliding_tube([&](int frame) { return swing(frame) + (frame == 41 ? 0.01F : 0.0F); }), {2.0});
    ASSERT_EQ(pops.size(), 1U);
    EXPECT_TRUE(pops[0].joint == 1 && pops[0].part == CurvePart::Translation);
    EXPECT_NEAR(pops[0].time, 41 / 30.0, 1e-9);
    EXPECT_NEAR(pops[0].size, 0.01, 5e-4);
    EXPECT_TRUE(
        find_pops(sliding_tube([](int frame) { return static_cast<float>(frame * frame) / 3600; }), {2.0})
            .empty());
}

/// A thigh's 9° move its foot by 14 cm, and a toe's 15° move little.
TEST(Pops, AreRankedByWhatTheyMoveAndATPoseIsListedOnce) {
    Character body = make_humanoid();
    Clip& clip = body.clips.emplace_back(Clip{.duration = 2.0, .fps = 30});
    clip.key_marks.resize(body.skeleton.size());
    const auto turn = [&](std::string_view name, float held, int pop_frame, float pop) {
        Track<glm::quat>& track =
            clip.rotations.emplace_back(Track<glm::quat>{find_joint(body.skeleton, name).value_or(0)});
        for (int frame = 0; frame <= 60; ++frame) {
            const float degrees = frame == 0 ? 0.0F : held + (frame == pop_frame ? pop : 0.0F);
            track.times.push_back(frame / 30.0);
            track.values.push_back(glm::angleAxis(glm::radians(degrees), glm::vec3(0, 0, 1)));
        }
    };
    turn("LeftArm", -80, 0, 0);
    turn("RightArm", 70, 50, 2);
    turn("LeftUpLeg", 0, 20, 9);
    turn("RightToeBase", 0, 30, 15);
    std::vector<std::string> listed;
    for (const Pop& pop : find_pops(scene_of(body), {2.0})) {
        listed.push_back(
            fmt::format("{} {:.0f} at {:.0f}", body.skeleton.names[pop.joint], pop.size, 30 * pop.time));
    }
    EXPECT_EQ(listed, (std::vector<std::string>{"LeftArm 80 at 0", "LeftUpLeg 9 at 20",
                                                "RightToeBase 15 at 30", "RightArm 2 at 50"}));
}

TEST(Curves, HoldWhatIkDoesAndTheirSourceDoesNot) {
    Scene scene = scene_of(demo_character());
    const std::uint32_t hand = *find_joint(scene.character().skeleton, "RightHand");
    const CurveRequest request{.joints = {hand}, .is_in_world = true};
    const glm::vec3 animated = joint_position(scene, "RightHand", 0.5);
    scene.rigging.goals = {{.joint = "RightHand", .target = {-0.2F, 1.3F, 0.3F}}};
    EXPECT_TRUE(is_near(axes_at(sample_curves(scene, request, {1.0}), CurvePart::Translation, 15),
                        {-0.2F, 1.3F, 0.3F}));
    EXPECT_TRUE(
        is_near(axes_at(sample_source_curves(*scene.actor, 0, request, {1.0}), CurvePart::Translation, 15),
                animated));

    // The local transforms, put together again, give the solved pose.
    Frame frame = frame_at_time(scene, 0.5);
    std::vector<Transform> locals;
    read_local_transforms(scene, frame, locals);
    for (std::size_t joint = 0; joint < locals.size(); ++joint) {
        frame.local_pose.set_transform(joint, locals[joint]);
    }
    local_to_model(scene.character().skeleton, frame.local_pose, frame.model_pose);
    EXPECT_TRUE(is_near(frame.joint_position(hand), {-0.2F, 1.3F, 0.3F}));
}

TEST(Curves, ARetargetedAndAMirroredClipHaveTheKeysOfTheirSource) {
    Character source = make_humanoid({.naming = {.sides = {"L_", "R_"}}, .thigh = 0.3F});
    const std::uint32_t arm = *find_joint(source.skeleton, "L_Arm");
    add_turn(source, arm, kY, 60);
    source.clips[0].key_marks[arm] = {0.0F, 0.4F, 1.0F};
    const auto keys_of = [](const Scene& scene, const char* joint) {
        return scene.current_clip()->key_marks[*find_joint(scene.character().skeleton, joint)];
    };
    const Scene scene = with_clips_of(demo_character(), source);
    ASSERT_EQ(binding_of(scene), Binding::Retargeted);
    EXPECT_EQ(keys_of(scene, "LeftArm"), (std::vector{0.0F, 0.4F, 1.0F}));
    EXPECT_TRUE(keys_of(scene, "RightArm").empty());
    EXPECT_EQ(keys_of(with_clips_of(demo_character(), source, {.mirrored = {"turn"}}), "RightArm"),
              (std::vector{0.0F, 0.4F, 1.0F}));

    const CurveRequest request{{*find_joint(scene.character().skeleton, "LeftArm")}};
    EXPECT_TRUE(is_near(
        axes_at(sample_source_curves(*scene.actor, *scene.clip, request, {1.0}), CurvePart::Rotation, 30),
        {0, 60, 0}, 1e-2F));
}

TEST(Series, HasTheExtentOfAnyRange) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        std::vector<float> values(1 + seed % 1500);
        std::ranges::generate(values, [&] { return dice.between(-1, 1); });
        const std::size_t first = dice.engine() % values.size();
        const std::size_t end = first + 1 + dice.engine() % (values.size() - first);
        const auto [least, most] = std::ranges::minmax(std::span(values).subspan(first, end - first));
        const Extent extent = Series(values).extent(first, end);
        RC_ASSERT(extent.least == least && extent.most == most);
    }));
}

TEST(Curves, CanBeCancelledAndAreRefusedBeyondTheLimit) {
    const Scene scene = scene_of(demo_character());
    EXPECT_EQ(catching({}, [&] { return sample_curves(scene, {{0}}, {1.0}, [](float) { return false; }); })
                  .error()
                  .kind,
              ErrorKind::Cancelled);
    EXPECT_TRUE(
        has(catching({}, [&] { return sample_curves(scene, {{0}}, {1e7}); }).error().message(), "limit"));
}

/// Both feet stand for a second. Then the first steps up onto a stair, and the second is held still in the
/// air.
TEST(FootContacts, AreFoundOnTheGroundAndOnAStepAndNotInTheAir) {
    std::array<std::vector<glm::vec3>, 2> paths;
    for (int frame = 0; frame <= 240; ++frame) {
        const auto share = [&](float start) {
            return std::clamp((static_cast<float>(frame) / 60 - start) / 0.5F, 0.0F, 1.0F);
        };
        paths[0].push_back(share(1) * glm::vec3(0, 0.2F, 0.4F));
        paths[1].push_back(share(2) * glm::vec3(0, 0.6F, 0.4F));
    }
    const FootContacts contacts = find_resting_feet(paths, {4.0, 60.0}, 2.0F);
    ASSERT_TRUE(contacts[0].size() == 2 && contacts[1].size() == 1);
    const auto as_vector = [](const Contact& contact) { return glm::vec3(contact.landing, contact.lift, 0); };
    EXPECT_TRUE(is_near(as_vector(contacts[0][0]), {0, 1, 0}, 0.05F));
    EXPECT_TRUE(is_near(as_vector(contacts[0][1]), {1.5F, 4, 0}, 0.05F));
    EXPECT_TRUE(is_near(as_vector(contacts[1][0]), {0, 2, 0}, 0.05F));
}

/// On the spot, it is off the ground from 0.2 to 0.8 s, and hangs still for half of that. Then the feet
/// shuffle by a centimetre.
TEST(FootContacts, OfAShortJumpAreNotThoseOfAStride) {
    Character body = make_humanoid();
    Clip& clip = body.clips.emplace_back(Clip{.duration = 1.5, .fps = 60});
    clip.key_marks.resize(body.skeleton.size());
    const auto move = [&](std::string_view name, std::vector<double> times, std::vector<glm::vec3> offsets) {
        const std::uint32_t joint = find_joint(body.skeleton, name).value_or(0);
        for (glm::vec3& offset : offsets) {
            offset += body.skeleton.rest[joint].translation;
        }
        Track<glm::vec3>& track = clip.translations.emplace_back(Track<glm::vec3>{joint});
        track.times = std::move(times);
        track.values = std::move(offsets);
    };
    move("Hips", {0.2, 0.35, 0.65, 0.8}, {{}, {0, 0.3F, 0}, {0, 0.3F, 0}, {}});
    move("LeftUpLeg", {1.0, 1.3}, {{}, {0.01F, 0, 0}});
    for (const std::vector<Contact>& foot : find_foot_contacts(scene_of(body), {1.5, 60.0})) {
        ASSERT_EQ(foot.size(), 2U);
        EXPECT_TRUE(is_near(glm::vec3(foot[0].landing, foot[0].lift, 0), {0, 0.2F, 0}, 0.05F));
        EXPECT_TRUE(is_near(glm::vec3(foot[1].landing, foot[1].lift, 0), {0.8F, 1.5F, 0}, 0.05F));
    }
}

}  // namespace
}  // namespace sinew::test
