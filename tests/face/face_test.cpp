#include <numeric>

#include <rapidcheck.h>

#include "engine/face/blink.h"
#include "engine/face/transcript.h"
#include "engine/scene/assemble.h"
#include "engine/scene/layering.h"
#include "engine/scene/scene_file.h"
#include "tests/support/allocations.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

Scene speaking(Character character, const std::vector<VisemeSpan>& visemes) {
    Scene scene = scene_of(std::move(character));
    scene.lip_sync.speeches = {{.name = "line", .visemes = tile(visemes, 2.0)}};
    scene.actor = with_speech(scene.actor, scene.lip_sync);
    play_on_top(scene, scene.character().clips.size() - 1);
    return scene;
}

float weight_at(const Scene& scene, std::size_t shape, double time) {
    return frame_at_time(scene, time).local_pose.properties()[shape + 1];
}

TEST(ShapeSets, AreRecognisedUnderTheirPrefixes) {
    using enum ShapeSet;
    const std::vector<std::tuple<std::string, ShapeSet, std::string>> cases = {
        {"viseme_PP", Visemes, "PP"},
        {"blendShape1.AA_VI_05_KK", Visemes, "kk"},
        {"vrc.v_ou", Visemes, "U"},
        {"Fcl_MTH_A", Visemes, "aa"},
        {"jawOpen", Arkit, "jawOpen"},
        {"AK_09_EyeBlinkLeft", Arkit, "eyeBlinkLeft"},
        {"Mouth_Smile_R", Arkit, "mouthSmileRight"},
        {"AU12", Facs, "AU12"},
        {"AU_02_L_OuterBrowRaiser", Facs, "AU_02_L_OuterBrowRaiser"},
        {"Muscle_A", Other, "Muscle_A"},
        {"%s##", Other, "%s##"}};
    for (const auto& [name, set, label] : cases) {
        const FaceShape shape = find_face_shapes(tube_with({name})).at(0);
        EXPECT_EQ(shape.set, set) << name;
        EXPECT_EQ(shape.label, label);
    }
    EXPECT_EQ(find_face_shapes(tube_with({"blendShape1.smile", "blendShape2.smile"})).at(0).properties,
              (std::vector<std::uint32_t>{1, 2}));
}

TEST(Visemes, BlendToOneAndTheLipsCloseOnTheShortestP) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        std::vector<VisemeSpan> spans;
        for (double time = 0.1; time < 1.5; time = spans.back().end) {
            spans.push_back(
                {time, time + dice.between(0.01F, 0.2F), static_cast<Viseme>(dice.engine() % kVisemeCount)});
        }
        const Scene scene = speaking(tube_with({"viseme_aa", "viseme_PP"}), spans);
        for (const VisemeSpan& span : scene.lip_sync.speeches[0].visemes) {
            const VisemeWeights weights = blend_visemes(scene.lip_sync.speeches[0].visemes, span.start);
            RC_ASSERT(std::abs(std::accumulate(weights.begin(), weights.end(), -1.0F)) < 1e-5F &&
                      std::ranges::min(weights) > -1e-5F);
            const double frame = std::round(30 * (span.start + span.end) / 2) / 30;
            RC_ASSERT(span.viseme != Viseme::PP ||
                      (weight_at(scene, 1, frame) > 0.999F && weight_at(scene, 0, frame) < 0.001F));
        }
    }));
}

TEST(Visemes, TileAndKeepTheirOrderWhenAnEdgeMoves) {
    std::vector<VisemeSpan> spans = tile({{2, 4, Viseme::O}, {1, 2.5, Viseme::E}, {3, 5, Viseme::O}}, 6);
    EXPECT_EQ(spans, (std::vector<VisemeSpan>{{0, 1}, {1, 2.5, Viseme::E}, {2.5, 5, Viseme::O}, {5, 6}}));
    move_edge(spans, 2, 0.0);
    EXPECT_EQ(spans[1], (VisemeSpan{1, 1.01, Viseme::E}));
    EXPECT_EQ(spans[2].start, 1.01);
}

TEST(LipSync, NeighboursMeetHalfWayAndSilenceRests) {
    const Scene scene = speaking(tube_with({"viseme_aa", "viseme_O", "jawOpen"}),
                                 {{0.5, 1.0, Viseme::AA}, {1.0, 1.5, Viseme::O}});
    EXPECT_NEAR(weight_at(scene, 0, 0.75), 1.0F, 1e-5F);
    EXPECT_NEAR(weight_at(scene, 0, 1.0), 0.5F, 1e-5F);
    EXPECT_NEAR(weight_at(scene, 1, 1.0), 0.5F, 1e-5F);
    EXPECT_EQ(weight_at(scene, 2, 0.75), 0.0F);
    EXPECT_EQ(weight_at(scene, 0, 0.3) + weight_at(scene, 1, 1.7), 0.0F);
}

TEST(LipSync, FallsBackOnArkitAndThenOnTheJawWhateverItsAxes) {
    EXPECT_GT(weight_at(speaking(tube_with({"jawOpen"}), {{0.5, 1.0, Viseme::AA}}), 0, 0.75), 0.3F);
    EXPECT_TRUE(has(check_mouth(tube_with({"smile"}), {}).error().message(), "nothing to speak with"));
    for (unsigned seed = 0; seed < 10; ++seed) {
        Character head = make_tube();
        const glm::quat axes = Dice(seed).rotation();
        const std::uint32_t jaw = head.skeleton.add({"CC_Base_JawRoot", 1, {.rotation = axes}});
        head.skeleton.add({"Chin", static_cast<std::int32_t>(jaw), {.translation = glm::inverse(axes) * kZ}});
        const Scene scene = speaking(head, {{0.5, 1.0, Viseme::AA}});
        const glm::vec3 drop = joint_position(scene, "Chin", 0.75) - joint_position(scene, "Chin", 0.0);
        EXPECT_LT(drop.y, -0.1F);
        EXPECT_NEAR(drop.x, 0.0F, 1e-4F);
    }
}

TEST(LipSync, PlaysOnceOverALoopAndSurvivesReassembly) {
    Character tube = tube_with({"viseme_aa"});
    add_turn(tube, 0, kZ, 90);
    const Scene plain = scene_of(tube);
    const Scene scene = speaking(tube, {{1.0, 1.5, Viseme::AA}});
    EXPECT_TRUE(is_near(joint_position(scene, "j1", 1.25), joint_position(plain, "j1", 0.25)));
    EXPECT_NEAR(weight_at(scene, 0, 1.25), 1.0F, 1e-5F);
    EXPECT_EQ(weight_at(scene, 0, 3.25), 0.0F);
    Animator animator;
    EXPECT_NEAR(voice_at(scene, 1.25, animator).value().time, 1.25, 1e-6);
    const auto more = reassemble(scene.actor, {}, {make_clip_file("more.fbx", tube)});
    EXPECT_EQ(more->character.clips.size(), 3U);
    EXPECT_EQ(more->character.clips.back().name, "line");
}

TEST(Face, ExpressionsAddToTheClipAndAllocateNothing) {
    Character tube = tube_with({"smile", "frown"});
    add_turn(tube, 0, kZ, 60);
    Scene scene = scene_of(tube);
    scene.face.expressions = {{"a", 0.5F, {{{"smile", 0.8F}}, {{"j0", {0, 0, 60}}}}},
                              {"b", 1.0F, {{{"smile", 0.1F}}}}};
    EXPECT_NEAR(weight_at(scene, 0, 1.0), 0.5F, 1e-6F);
    EXPECT_TRUE(is_near(glm::normalize(joint_position(scene, "j1", 1.0)), -kX));
    Frame frame = frame_at_time(scene, 0.0);
    EXPECT_EQ(count_allocations([&] { evaluate(scene, 0.5, frame); }), 0U);
    scene.face.solo = "frown";
    EXPECT_EQ(weight_at(scene, 0, 1.0), 0.0F);
    EXPECT_EQ(weight_at(scene, 1, 1.0), 1.0F);
}

TEST(Face, BlinksShutTheEyesOnceInEachInterval) {
    Scene scene = scene_of(tube_with({"eyeBlink_L", "eyeBlink_R"}));
    scene.face = {
        .expressions = {{"sleepy", 1.0F, {{{"eyeBlink_L", 0.5F}}}}}, .blinks = true, .blink_seconds = 2};
    int blinks = 0;
    Frame frame;
    for (int step = 0, was_shut = 0; step < 600; ++step) {
        evaluate(scene, step / 30.0, frame);
        const int is_shut = frame.local_pose.properties()[2] > 0.999F ? 1 : 0;
        blinks += is_shut > std::exchange(was_shut, is_shut) ? 1 : 0;
        EXPECT_LE(frame.local_pose.properties()[1], 1.0F);
    }
    EXPECT_EQ(blinks, 10);
}

TEST(Face, Version1OfTheSceneFileStillOpensWhole) {
    const TempFolder folder;
    const SceneDocument read =
        read_scene_file(SINEW_SOURCE_DIR "/tests/data/version1_face.scene.json").or_throw();
    const Face face{{{"e", 0.5F, {{{"s", 0.25F}}, {{"j1", {1, 2, 3}}}, {{"j0", {4, 5, 6}}}}}}, true, 2, "s"};
    const LipSync lip_sync{
        {{"line", SINEW_SOURCE_DIR "/tests/data/line.wav", "ah", {{0, 0.5}, {0.5, 1, Viseme::AA}}}},
        {MouthDriver::Jaw, {{Viseme::AA, {.turns = {{"j1", {9, 0, 0}}}}}}}};
    write_scene_file(folder.path() / "a.json", read).or_throw();
    for (const SceneDocument& document : {read, read_scene_file(folder.path() / "a.json").or_throw()}) {
        EXPECT_TRUE(document.warnings.empty());
        EXPECT_EQ(document.scene.face, face);
        EXPECT_EQ(document.scene.lip_sync.mouth, lip_sync.mouth);
        EXPECT_EQ(document.scene.lip_sync.speeches.at(0).visemes, lip_sync.speeches[0].visemes);
        EXPECT_EQ(document.scene.lip_sync.speeches[0].file, weakly_canonical(lip_sync.speeches[0].file));
    }
}

TEST(Transcript, IsReadAsItIsSaid) {
    EXPECT_EQ(spoken_words("“Don’t”—said 'Zoë', 213 times…"),
              (std::vector<std::string>{"don't", "said", "zoë", "two", "hundred", "thirteen", "times"}));
}

TEST(Sound, ResamplingKeepsAToneAndDropsWhatWouldAlias) {
    const auto tone = [](int rate, double hertz) {
        Sound sound{rate, std::vector<float>(rate / 10)};
        for (std::size_t i = 0; i < sound.samples.size(); ++i) {
            sound.samples[i] =
                static_cast<float>(std::sin(2 * glm::pi<double>() * hertz * static_cast<double>(i) / rate));
        }
        return sound;
    };
    for (const auto& [rate, hertz, kept] :
         {std::tuple(44'100, 1000.0, 1.0F), {8'000, 1000.0, 1.0F}, {48'000, 11'000.0, 0.0F}}) {
        const Sound made = resample(tone(rate, hertz), 16'000);
        const Sound expected = tone(16'000, hertz);
        for (std::size_t i = 100; i < 1500; i += 7) {
            EXPECT_NEAR(made.samples.at(i), kept * expected.samples[i], 0.01F) << rate;
        }
    }
}

}  // namespace
}  // namespace sinew::test
