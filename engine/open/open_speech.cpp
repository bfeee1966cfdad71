#include "engine/open/open_speech.h"

#include "engine/animation/graph_edit.h"
#include "engine/core/encoding.h"
#include "engine/face/listen.h"
#include "engine/platform/file_system.h"
#include "engine/platform/paths.h"
#include "engine/scene/assemble.h"

namespace sinew {

Result<Speech> open_speech(const SpeechRequest& request, const ImportOptions& options,
                           std::vector<Warning>& warnings) {
    return catching(request.file.string(), [&] {
        const auto report = [&](float done) {
            options.report(done, "Listening");
            return !options.is_cancelled || !options.is_cancelled();
        };
        report(0.0F);
        const auto sound = std::make_shared<const Sound>(read_sound(request.file).or_throw());
        Heard heard = listen(*sound, request.text, report).or_throw();
        for (const Warning& warning : heard.warnings) {
            warnings.push_back({warning.rule, request.file.filename().string() + ": " + warning.message});
        }
        return Speech{to_utf8(request.file.stem().string()), normal_path(absolute_path(request.file)),
                      request.text.empty() ? heard.words : to_utf8(request.text), std::move(heard.visemes),
                      sound};
    });
}

void complete_speeches(LipSync& lip_sync, const ImportOptions& options, std::vector<Warning>& warnings) {
    for (Speech& speech : lip_sync.speeches) {
        const Status done = catching({}, [&] {
            if (speech.visemes.empty()) {
                speech.visemes =
                    open_speech({speech.file, speech.text}, options, warnings).or_throw().visemes;
            }
            speech.sound = std::make_shared<const Sound>(read_sound(speech.file).or_throw());
            return Done{};
        });
        if (!done && done.error().kind == ErrorKind::Cancelled) {
            throw Failure(done.error());
        }
        if (!done) {
            warnings.push_back(
                {"scene", "Speech '" + speech.name + "' has no sound: " + done.error().message()});
        }
    }
}

std::size_t add_speech(Scene& scene, Speech speech) {
    std::vector<Speech>& speeches = scene.lip_sync.speeches;
    const auto index = std::ranges::find(speeches, speech.file, &Speech::file) - speeches.begin();
    speech.name =
        index < std::ssize(speeches) ? speeches[index].name : free_name(scene.character().clips, speech.name);
    speeches.resize(std::max(std::ssize(speeches), index + 1));
    speeches[index] = std::move(speech);
    scene.actor = with_speech(scene.actor, scene.lip_sync);
    return first_speech_clip(*scene.actor) + index;
}

}  // namespace sinew
