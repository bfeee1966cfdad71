#include "app/viewer/speaking.h"

#include "engine/core/encoding.h"
#include "engine/scene/assemble.h"

namespace sinew {

SpeechRequest take_speech(std::vector<Path>& paths) {
    const auto is_text = [](const Path& path) { return lower_extension(path) == ".txt"; };
    const auto sound = std::ranges::find_if(paths, is_sound_file);
    if (sound == paths.end()) {
        return {};
    }
    SpeechRequest speech{*sound};
    if (const auto text = std::ranges::find_if(paths, is_text); text != paths.end()) {
        const Result<std::string> bytes = read_file(*text, 1U << 20U);
        speech.text = bytes ? decode_text(*bytes).text : "";
    }
    std::erase_if(paths, [&](const Path& path) { return is_sound_file(path) || is_text(path); });
    return speech;
}

void request_speech(Workspace& workspace, SpeechRequest speech) {
    if (workspace.is_open()) {
        workspace.requests.load = {.files = {speech.file}, .intent = LoadIntent::Speak, .speech = speech};
    } else {
        workspace.notice =
            notice_of({speech.file.string(), "a speech needs a character", "Open the character first."});
    }
}

void adopt_speech(Workspace& workspace, const Speech& speech) {
    Scene& scene = workspace.scene;
    const std::size_t clip = add_speech(scene, speech);
    speak(workspace, clip - first_speech_clip(*scene.actor));
    const Status speaks = check_mouth(scene.character(), scene.lip_sync.mouth);
    Error error = speaks ? Error() : speaks.error();
    error.where = workspace.sources.files.front().string();
    workspace.notice =
        speaks ? Notice{"Added the speech " + speech.file.filename().string() + ". Ctrl+Z takes that back."}
               : notice_of(error);
    workspace.requests.framing = speaks ? Framing::Face : Framing::None;
}

void speak(Workspace& workspace, std::size_t speech) {
    Scene& scene = workspace.scene;
    const std::size_t clip = first_speech_clip(*scene.actor) + speech;
    if (!scene.plays_graph && !scene.graph.root.empty() && !is_one_clip_with_speech(scene)) {
        scene.clip = clip;
    } else if (!scene.names_clip(clip)) {
        play_on_top(scene, clip);
    }
    scene.shows_bind_pose = false;
    workspace.fader.end();
    workspace.rewind();
    workspace.tab = SideTab::Face;
}

void remove_speech(Workspace& workspace, std::size_t speech) {
    Scene& scene = workspace.scene;
    const std::size_t clip = first_speech_clip(*scene.actor) + speech;
    take_off(scene, clip);
    scene.clip = scene.clip >= clip ? std::nullopt : scene.clip;
    scene.lip_sync.speeches.erase(scene.lip_sync.speeches.begin() + static_cast<long>(speech));
    workspace.fader.end();
    workspace.keep_up_assembly();
}

}  // namespace sinew
