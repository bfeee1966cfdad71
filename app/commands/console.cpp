#include "app/commands/console.h"

#include <cstdio>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "engine/asset/group_warnings.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/import.h"

namespace sinew {

Opened open_for_command(const SceneFlags& flags) {
    ProgressLine progress;
    ImportOptions options = flags.import_options();
    options.report = [&](float fraction, std::string_view stage) { progress.show(fraction, stage); };
    Result<Opened> opened = open_files(flags.files, options, flags.retarget);
    if (const Status attached = opened ? open_attachable(flags.files_to_attach(), options, *opened) : Done{};
        !attached) {
        opened = attached.error();
    }
    progress.clear();
    Opened result = std::move(opened).or_throw();
    print_warnings(result.warnings);
    if (!flags.speech.file.empty()) {
        result.speech = speech_for_command(flags.speech, result.warnings);
    }
    return result;
}

Speech speech_for_command(const SpeechRequest& request, std::vector<Warning>& warnings) {
    ProgressLine progress;
    const std::size_t known = warnings.size();
    Result<Speech> speech = open_speech(
        request, {.report = [&](float done, std::string_view stage) { progress.show(done, stage); }},
        warnings);
    progress.clear();
    print_warnings(std::span(warnings).subspan(known));
    return std::move(speech).or_throw();
}

std::shared_ptr<const CompressedActor> compress_for_command(const Scene& scene,
                                                            std::span<const std::size_t> clips) {
    ProgressLine progress;
    CompressedClips results;
    compress_clips(scene.character(), clips, scene.compression.options, results, [&](float done) {
        progress.show(done, "Compressing");
        return true;
    });
    progress.clear();
    for (const auto& result : results) {
        if (result && !result->why_left.empty()) {
            print_warnings({{{"compression", fmt::format("Clip '{}' is left as it is: {}", result->clip.name,
                                                         result->why_left)}}});
        }
    }
    return std::make_shared<const CompressedActor>(scene.actor, scene.compression.options,
                                                   std::move(results));
}

Scene scene_for_command(const Opened& opened, const SceneFlags& flags, SceneUse use) {
    Scene scene = make_scene(opened, flags, use).or_throw();
    print_warnings(note_passed_over_clip(opened, flags, scene));
    if (scene.compression.is_on) {
        scene.compression.result = compress_for_command(scene, scene.clips_in_use());
    }
    return scene;
}

Exported export_for_command(const Scene& scene, ExportOptions options, const Path& output) {
    ProgressLine progress;
    options.report = [&](float done) {
        progress.show(done, "Baking");
        return true;
    };
    Result<Exported> exported = export_glb(scene, options, output);
    progress.clear();
    if (exported) {
        print_warnings(exported->warnings);
    }
    return std::move(exported).or_throw();
}

void print_warnings(std::span<const Warning> warnings) {
    for (const Warning& warning : group_by_mesh(warnings)) {
        fmt::print(stderr, "warning: {}\n", printable(warning.message));
    }
}

void print_result(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw Failure({"standard output", "it cannot be written", "Check that the disk has room."});
    }
}

std::string json_messages(std::span<const Warning> warnings) {
    nlohmann::json messages = nlohmann::json::array();
    for (const Warning& warning : group_by_mesh(warnings)) {
        messages.push_back(to_utf8(warning.message));
    }
    return messages.dump();
}

std::string json_string(std::string_view text) {
    return nlohmann::json(to_utf8(text)).dump();
}

}  // namespace sinew
