#include "app/cli/console.h"

#include <cstdio>
#include <numeric>
#include <utility>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "engine/asset/group_warnings.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/edit/edit_clip.h"
#include "engine/platform/terminal.h"

namespace sinew {

namespace {

constexpr const char* kClearLine = "\r\033[K";

/// Prints what each edit has measured.
void print_edits(const Actor& actor) {
    for (const EditedClip& edited : actor.assembly.edited) {
        auto figures = describe_figures(edited.report);
        if (const std::optional<FrameRange>& frames = edited.edit.motion.frames; frames && edited.source) {
            figures.emplace(figures.begin(), "Frames",
                            fmt::format("{} to {} of '{}'", frames->first, frames->last, edited.edit.clip));
        }
        for (const auto& [label, text] : figures) {
            fmt::print(stderr, "edit: '{}': {}: {}\n", printable(actor.character.clips[edited.clip].name),
                       fold_case(label), printable(text));
        }
    }
}

}  // namespace

void ProgressLine::show(float fraction, std::string_view stage) {
    const std::scoped_lock lock(mutex_);
    if (const auto now = std::chrono::steady_clock::now(); now > quiet_until_ && stderr_is_terminal()) {
        fmt::print(stderr, "{}{:3.0f} %  {}", kClearLine, 100 * fraction, printable(stage));
        quiet_until_ = now + std::chrono::milliseconds(50);
        is_shown_ = true;
    }
}

void ProgressLine::clear() {
    std::fputs(std::exchange(is_shown_, false) ? kClearLine : "", stderr);
}

ImportOptions ProgressLine::reporting(ImportOptions options) {
    options.report = [this](float fraction, std::string_view stage) { show(fraction, stage); };
    return options;
}

Setup set_up_for_command(const Request& request, SceneUse use) {
    ProgressLine progress;
    Setup setup{request, use,
                open_files(request.files, progress.reporting(request.import), request.retarget).or_throw(),
                progress.reporting(request.import)};
    progress.clear();
    print_warnings(setup.opened.warnings);
    const std::size_t printed = setup.opened.warnings.size();
    setup.apply_flags();
    setup.options = {};
    progress.clear();
    print_warnings(std::span(setup.opened.warnings).subspan(printed));
    print_warnings(setup.remarks);
    print_edits(*setup.scene.actor);
    return setup;
}

void compress_for_command(Scene& scene, std::span<const std::size_t> clips) {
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
    scene.compression.result =
        std::make_shared<const CompressedActor>(scene.actor, scene.compression.options, std::move(results));
}

void compress_clips_in_use(Scene& scene) {
    if (scene.compression.is_on) {
        compress_for_command(scene, scene.clips_in_use());
    }
}

std::vector<std::size_t> all_clips(const Character& character) {
    std::vector<std::size_t> all(character.clips.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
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
