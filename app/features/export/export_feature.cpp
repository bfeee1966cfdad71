#include <numeric>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/shell/workspace/workspace.h"
#include "engine/core/text.h"
#include "engine/export/export.h"

namespace sinew {
namespace {

std::string describe_as_json(const Exported& exported, const Path& output) {
    std::vector<std::string> animations;
    for (const auto& [name, duration, keys] : exported.animations) {
        animations.push_back(
            fmt::format(R"({{"name":{},"duration":{},"keys":{}}})", json_string(name), duration, keys));
    }
    return fmt::format("{{\"output\":{},\"animations\":[{}],\"warnings\":{}}}\n",
                       json_string(output.string()), fmt::join(animations, ","),
                       json_messages(exported.warnings));
}

std::string describe_as_text(const Exported& exported, const Path& output) {
    std::string text;
    for (const auto& [name, duration, keys] : exported.animations) {
        text += fmt::format("  {:<32} {:.3f} s, {}\n", printable(name), duration, counted(keys, "key"));
    }
    return text + fmt::format("Wrote {}, with {}\n", printable(output.string()),
                              counted(exported.animations.size(), "animation"));
}

int run_export(Request request, const Path& output, std::optional<double> seconds) {
    require_output(output, request.files);
    request.time.reset();
    Setup setup = set_up_for_command(request, SceneUse::Numbers);
    require_output(output, setup.inputs());
    Scene& scene = setup.scene;
    const bool takes_all_clips = !scene.clip && !scene.plays_graph && !scene.shows_bind_pose;
    if (scene.compression.is_on) {
        compress_for_command(scene, takes_all_clips ? all_clips(scene.character()) : scene.clips_in_use());
    }
    ProgressLine progress;
    const auto report = [&](float done) {
        progress.show(done, "Baking");
        return true;
    };
    const Exported exported = export_glb(scene, {takes_all_clips, seconds, report}, output).or_throw();
    progress.clear();
    print_warnings(exported.warnings);
    print_result((request.as_json ? describe_as_json : describe_as_text)(exported, output));
    return kSuccess;
}

void announce(Document& document, const Path& file, const Result<Exported>& result) {
    if (!result) {
        document.notice = notice_of(result.error());
        return;
    }
    const Exported& exported = *result;
    std::erase_if(document.warnings, [](const Warning& warning) { return warning.rule == "export"; });
    document.warnings.insert(document.warnings.begin(), exported.warnings.begin(), exported.warnings.end());
    const std::string text = fmt::format(
        "Exported {}, with {}.{}", file.filename().string(), counted(exported.animations.size(), "animation"),
        exported.warnings.empty() ? "" : " The warnings say what glTF cannot hold.");
    document.notice = Notice{text, false, {file}};
}

class ExportFeature : public Feature {
    void declare(CommandLine& line) override {
        FlagList& own = line.add_command(
            "export", "Bakes what is shown into a glTF file; with no clip named, all clips",
            {&line.files, &line.numbers},
            [this](const Request& request) { return run_export(request, output_, seconds_); });
        own.add("-o,--output", output_path("OUT.glb", ".glb"), "The file to write", &output_).require();
        own.add("--seconds", length_in_seconds(), "Of each animation. Default: its own length", &seconds_);
    }

    void offer(Workspace& workspace) override {
        const auto ask = [&](const char* title, const char* hint, bool takes_all_clips) {
            const auto save = [this, takes_all_clips](const Path& file) {
                waiting_.push_back({file, takes_all_clips});
            };
            return [=, &workspace] { workspace.dialog = save_prompt(title, hint, ".glb", save); };
        };
        const Menu menu = workspace.offers.menu("File", "end_of_saving");
        menu.add("export", "Export what is shown…", kCtrl | 'E',
                 ask("Export what is shown as glTF", "Retargeting, blends and IK are baked.", false));
        menu.add("export_all", "Export all clips…", kCtrl | kShift | 'E',
                 ask("Export all clips as glTF", "Each clip becomes an animation.", true));
    }

    /// Exports run one at a time, since two may be to the same file.
    void update(Workspace& workspace, double /*seconds*/) override {
        if (!job_ && !waiting_.empty()) {
            start(workspace.document, workspace.jobs, waiting_.front().first, waiting_.front().second);
            waiting_.pop_front();
        }
    }

    void start(Document& document, Jobs& jobs, const Path& file, bool takes_all_clips) {
        const std::optional<TimeRange> range = document.transport.loop_range;
        const std::optional<double> seconds = range && document.scene.plays_graph && !takes_all_clips
                                                  ? std::optional(range->end)
                                                  : std::nullopt;
        const auto work = [=, scene = document.scene](Job& job) {
            const auto report = [&](float done) { return job.report(done); };
            return export_glb(scene, {takes_all_clips, seconds, report}, file).or_throw();
        };
        job_ = jobs.start(
            {"Exporting", file.filename().string(), JobKind::MustFinish, "Export one clip at a time."}, work,
            [file, &document](const Result<Exported>& result) { announce(document, file, result); });
    }

    Path output_;
    std::optional<double> seconds_;
    std::deque<std::pair<Path, bool>> waiting_;  ///< Each file, and whether it takes all clips.
    JobHandle job_;
};

}  // namespace

std::unique_ptr<Feature> make_export_feature() {
    return std::make_unique<ExportFeature>();
}

}  // namespace sinew
