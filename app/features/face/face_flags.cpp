#include "app/cli/console.h"
#include "app/features/face/face.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

void show_face(Setup& setup) {
    setup.tab = kFaceTab;
    setup.action = "frame_face";
}

void set_expression(Setup& setup, const NamedNumber& given) {
    const auto& [name, weight] = given;
    Face& face = setup.scene.face;
    const std::vector<ExpressionPreset>& presets = setup.scene.character().avatar.expressions;
    if (find_named(face.expressions, name) == nullptr && !presets.empty()) {
        face.presets[require_named(presets, name, "expression", {}).name] = weight;
    } else {
        require_named(face.expressions, name, "expression", "Expressions belong to a scene file, or a VRM.")
            .weight = weight;
    }
}

void set_morph(Setup& setup, const NamedNumber& given) {
    for (const std::uint32_t property : look_up_morph(setup.scene.character(), given.first).or_throw()) {
        setup.scene.property_overrides[property] = given.second;
    }
}

void blink(Setup& setup) {
    setup.scene.face.blinks = true;
    if (blink_pose(setup.scene.face, *setup.scene.actor).empty()) {
        refuse("the face has no shapes to blink with", "Give the scene an expression named Blink.");
    }
}

void solo(Setup& setup, const std::string& name) {
    const Character& character = setup.scene.character();
    const std::uint32_t property = look_up_morph(character, name).or_throw().front();
    setup.scene.face.solo = without_deformer(character.properties[property].name);
    show_face(setup);
}

void frame_only_face(Setup& setup) {
    setup.framed = face_bounds;
    show_face(setup);
}

void set_mouth(Setup& setup, MouthDriver driver) {
    setup.scene.lip_sync.mouth.driver = driver;
    setup.scene.actor = with_speech(setup.scene.actor, setup.scene.lip_sync);
}

/// The speech becomes a clip that other flags can name. With nothing else to play it plays alone, and
/// otherwise on top. The window opens even on a face that cannot speak, so that its mouth can be mapped.
void add_speech_effects(Request& request, const SpeechRequest& wanted) {
    const auto clip = std::make_shared<std::size_t>();
    request.effects.emplace(SetupStage::Clips, [=](Setup& setup) {
        Scene& scene = setup.scene;
        const Path& character = setup.opened.sources.files.front();
        Speech speech = open_speech(wanted, setup.options, setup.opened.warnings).or_throw();
        if (setup.use != SceneUse::Window) {
            check_speaker(scene, character).or_throw();
        }
        *clip = add_speech(scene, std::move(speech));
        setup.notice = notice_of_speech(scene, character, wanted.file);
    });
    request.effects.emplace(SetupStage::Choice, [=](Setup& setup) {
        const std::vector<Path>& files = setup.opened.sources.files;
        if (!setup.request.clip && !setup.opened.scene_file.path.empty()) {
            setup.scene.clip = setup.opened.scene.clip;
        } else if (!setup.request.clip) {
            setup.scene.clip =
                files.size() == 1 ? *clip : likeliest_clip(setup.scene.character(), files.front());
        }
    });
    request.effects.emplace(SetupStage::Last, [=](Setup& setup) {
        if (!setup.scene.names_clip(*clip)) {
            play_on_top(setup.scene, *clip);
        }
        show_face(setup);
    });
}

/// A sound after the character is its speech.
void settle_speech(Request& request, SpeechRequest& speech) {
    if (const auto sound = std::ranges::find_if(request.files, is_sound_file); sound != request.files.end()) {
        if (sound == request.files.begin() || !speech.file.empty()) {
            refuse("a character speaks one sound",
                   "Name the character first, and then the sound; or use 'sinew lipsync'.", sound->string());
        }
        speech.file = *sound;
        request.files.erase(sound);
    }
    if (speech.file.empty() && !speech.text.empty()) {
        refuse("--text gives the words of a speech, and there is none", "Add --speech SPEECH.wav.");
    }
    if (!speech.file.empty()) {
        add_speech_effects(request, speech);
    }
}

int run_lipsync(const SpeechRequest& wanted, bool as_json) {
    std::vector<Warning> warnings;
    ProgressLine progress;
    const Speech speech = open_speech(wanted, progress.reporting(), warnings).or_throw();
    progress.clear();
    print_warnings(warnings);
    std::vector<std::string> spans;
    for (const auto& [start, end, viseme] : speech.visemes) {
        spans.push_back(
            as_json ? fmt::format(R"({{"start":{},"end":{},"viseme":"{}"}})", start, end, word_of(viseme))
                    : fmt::format("{:8.2f} {:8.2f}  {}\n", start, end, word_of(viseme)));
    }
    print_result(as_json
                     ? fmt::format("{{\"visemes\":[{}],\"text\":{},\"warnings\":{}}}\n",
                                   fmt::join(spans, ","), json_string(speech.text), json_messages(warnings))
                     : fmt::format("{}\n\n   start      end  viseme\n{}", printable(speech.text),
                                   fmt::join(spans, "")));
    return kSuccess;
}

}  // namespace

void add_face_flags(CommandLine& line) {
    line.pose.add("--morph", named_number("NAME=WEIGHT", -1e6, "Smile=0.5"),
                  "Sets a blend shape; 1 is fully on. Repeatable", set_morph);
    line.pose.add("--expression", named_number("NAME=WEIGHT", -10, "Smile=0.5"),
                  "Sets an expression of a scene. Repeatable", set_expression);
    line.pose.add("--blink", "Blinks now and then", blink);
    line.pose.add("--solo", any_text("SHAPE"), "Shows this shape alone, with a heat map of what it moves",
                  solo, SetupStage::Last);
    line.picture.add("--face", "Frames the face", frame_only_face, SetupStage::Last);
    const auto speech = std::make_shared<SpeechRequest>();
    line.files.add("--speech", any_text("SPEECH.wav"),
                   "Lip sync from time 0, as a clip and on top of what plays", &speech->file);
    const Flag text =
        line.files.add("--text", any_text("WORDS"),
                       "What is said in the speech. Without it, the words are recognised", &speech->text);
    line.files.add("--mouth", one_of<MouthDriver>(kMouthDriverWords),
                   "What speech moves. Default: auto, the first that the face has", set_mouth,
                   SetupStage::Clips);
    line.after_parsing.emplace_back([speech](Request& request) { settle_speech(request, *speech); });
    FlagList& own =
        line.add_command("lipsync", "Prints the visemes of English speech over time", {},
                         [speech](const Request& request) { return run_lipsync(*speech, request.as_json); });
    own.add("SPEECH.wav", any_text(""), "A recording", &speech->file).require();
    own.flags.push_back(text);
}

}  // namespace sinew
