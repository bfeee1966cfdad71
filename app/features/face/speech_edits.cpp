#include "app/features/face/face.h"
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

Status check_speaker(const Scene& scene, const Path& character_file) {
    const auto check = [&] { return check_mouth(scene.character(), scene.lip_sync.mouth).or_throw(); };
    return catching(character_file.string(), check);
}

Notice notice_of_speech(const Scene& scene, const Path& character_file, const Path& sound_file) {
    const Status speaks = check_speaker(scene, character_file);
    return speaks ? Notice{"Added the speech " + sound_file.filename().string() + ". Ctrl+Z takes that back."}
                  : notice_of(speaks.error());
}

LoadStep speech_step(Workspace& workspace, const SpeechRequest& request) {
    return {request.file, [&workspace, request](const ImportOptions& options) {
                std::vector<Warning> warnings;
                const Speech speech = open_speech(request, options, warnings).or_throw();
                return [&workspace, speech, warnings] {
                    Document& document = workspace.document;
                    const std::size_t clip = add_speech(document.scene, speech);
                    speak(workspace, clip - first_speech_clip(*document.scene.actor));
                    document.notice =
                        notice_of_speech(document.scene, document.sources().files.front(), speech.file);
                    if (!document.notice->is_error) {
                        workspace.run("frame_face");
                    }
                    std::ranges::copy(warnings, std::back_inserter(document.warnings));
                    document.notice = warnings.empty() ? document.notice : Notice{warnings.front().message};
                };
            }};
}

void speak(Workspace& workspace, std::size_t speech) {
    Scene& scene = workspace.document.scene;
    const std::size_t clip = first_speech_clip(*scene.actor) + speech;
    if (!scene.plays_graph && !scene.graph.root.empty() && !is_one_clip_with_speech(scene)) {
        scene.clip = clip;
    } else if (!scene.names_clip(clip)) {
        play_on_top(scene, clip);
    }
    scene.shows_bind_pose = false;
    workspace.document.cross_fade.end();
    workspace.document.rewind();
    workspace.tab = kFaceTab;
}

void remove_speech(Document& document, std::size_t speech) {
    Scene& scene = document.scene;
    const std::size_t clip = first_speech_clip(*scene.actor) + speech;
    take_off(scene, clip);
    scene.clip = scene.clip >= clip ? std::nullopt : scene.clip;
    scene.lip_sync.speeches.erase(scene.lip_sync.speeches.begin() + static_cast<long>(speech));
    document.cross_fade.end();
    document.update_actor();
}

}  // namespace sinew
