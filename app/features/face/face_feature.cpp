#include <nlohmann/json.hpp>

#include "app/features/face/face.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/face/sound_extensions.h"

namespace sinew {
namespace {

void frame_face(View& view, const Document& document, float aspect) {
    const std::optional<std::uint32_t> head = document.scene.actor->humanoid.head;
    view.settings.camera_lock = {};
    view.camera.yaw = 0.25F + (head ? heading_of(document.scene, document.frame, *head)
                                    : static_cast<float>(document.frame.root.heading));
    view.camera.pitch = 0.04F;
    frame_bounds(view.camera, face_bounds(document.scene, document.frame), aspect);
    view.camera.distance *= 1.25F;
    if (head) {
        view.lock_camera(document, *head);
    }
}

void ask_for_speech(Workspace& workspace) {
    FilePrompt prompt = load_prompt(workspace, "Add a speech", "Add", LoadIntent::AddClips);
    prompt.hint = "Ctrl-click a .txt file too, if it has the words.";
    prompt.listed = {kSoundExtensions.begin(), kSoundExtensions.end()};
    prompt.listed.emplace_back(".txt");
    workspace.dialog = std::move(prompt);
}

class FaceFeature : public Feature {
    void declare(CommandLine& line) override { add_face_flags(line); }

    void offer(Workspace& workspace) override {
        Document& document = workspace.document;
        bool& is_muted = workspace.settings.is_muted;
        const auto speak_first = [&] {
            if (!document.scene.lip_sync.speeches.empty()) {
                speak(workspace, 0);
            }
        };
        const auto shows_lane = [&] {
            return has_voice(document.scene) && (workspace.tab == kFaceTab || !document.scene.plays_graph);
        };
        workspace.offers.menu("File", "find_textures").add("add_speech", "Add a speech…", kCtrl | 'L', [&] {
            ask_for_speech(workspace);
        });
        const auto mute = [&] { is_muted = !is_muted; };
        const Menu playback = workspace.offers.menu("Playback", "end_of_options");
        playback.add("sound", "Sound", kShift | 'M', mute, Needs::Nothing).is_on = [&] { return !is_muted; };
        workspace.offers.menu("View", "follow").add("frame_face", "Frame the face, and follow it", 'Y', [&] {
            workspace.view.framing = frame_face;
        });
        workspace.offers.menu("General").add("speak", "Play the first speech", 0, speak_first);
        workspace.offers.add_tab({kFaceTab, "Face", "Blend shapes, expressions and lip sync",
                                  [&] { panel_.draw(workspace, player_); }},
                                 icon::kFace);
        workspace.offers.lanes.push_back(
            {"speech", 78, shows_lane, [&] { lane_.draw(document, *player_.voice()); }});
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        player_.update(workspace.document, workspace.settings.is_muted);
    }

    std::optional<LoadStep> take_files(Workspace& workspace, std::vector<Path>& paths) override {
        const SpeechRequest speech = take_speech(paths);
        return speech.file.empty() ? std::nullopt : std::optional(speech_step(workspace, speech));
    }

    bool use_escape(Workspace& workspace) override {
        return !std::exchange(workspace.document.scene.face.solo, {}).empty();
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const Scene& scene = workspace.document.scene;
        if (const std::optional<Voice>& voice = player_.voice(); has_voice(scene)) {
            json["speech"] = {{"name", scene.lip_sync.speeches[voice->speech].name}, {"time", voice->time}};
        }
        json["sound_device"] = !player_.lacks_device();
        json["solo"] = scene.face.solo;
    }

    /// The speech may have been removed since the last update.
    [[nodiscard]] bool has_voice(const Scene& scene) const {
        return player_.voice() && player_.voice()->speech < scene.lip_sync.speeches.size();
    }

    FacePanel panel_;
    SpeechLane lane_;
    SoundPlayer player_;
};

}  // namespace

std::unique_ptr<Feature> make_face_feature() {
    return std::make_unique<FaceFeature>();
}

}  // namespace sinew
