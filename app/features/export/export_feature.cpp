#include <deque>

#include <fmt/format.h>

#include "app/document/input_files.h"
#include "app/features/export/export.h"
#include "app/shell/workspace/file_requests.h"
#include "app/ui/form.h"
#include "engine/core/text.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

enum class ExportFormat : std::uint8_t { Glb, Fbx, Bvh, Page };

/// They persist from one dialog to the next.
struct ExportChoices {
    ExportFormat format = ExportFormat::Glb;
    ExportOptions options;
};

void announce(Document& document, const Result<Exported>& result) {
    if (!result) {
        document.notice = notice_of(result.error());
        return;
    }
    const Exported& exported = *result;
    std::erase_if(document.warnings, [](const Warning& warning) { return warning.rule == "export"; });
    document.warnings.insert(document.warnings.begin(), exported.warnings.begin(), exported.warnings.end());
    const std::string text =
        fmt::format("Exported {}, with {}.{}", name_or_count(exported.files),
                    counted(exported.animations.size(), "animation"),
                    exported.warnings.empty() ? "" : " The warnings say what the format cannot hold.");
    const Path& first = exported.files.front();
    document.notice = Notice{text, false, is_page(first) ? std::vector<Path>() : std::vector{first}};
}

/// The file dialog has asked only about the file that was named.
bool asks_to_replace(Document& document, const ExportOptions& options, const Path& named) {
    Result<std::vector<Path>> files = list_export_files(document.scene, options, named);
    if (files) {
        std::erase_if(*files, [&](const Path& file) { return file == named || !path_exists(file); });
    }
    if (!files || files->empty()) {
        return false;
    }
    document.notice =
        Notice{.text = fmt::format("Nothing is exported yet: that would replace {}.", name_or_count(*files)),
               .is_error = true,
               .offers = {{"export_again", "Replace"}}};
    return true;
}

void draw_switch(const char* id, const char* text, const char* help, bool& is_on, bool is_offered = true) {
    follow_if_room(text_size(text).x + points(20));
    ImGui::BeginDisabled(!is_offered);
    is_on = button({id, text, help}, is_on && is_offered) != is_on;
    ImGui::EndDisabled();
}

void draw_export_options(ExportChoices& choices, std::string& ending) {
    if (segmented("export.format", choices.format,
                  {{"GLB", "Binary glTF, for Godot and the web"},
                   {"FBX", "For Unity, Unreal and the artist's tools"},
                   {"BVH", "A skeleton and its motion, a file for each clip"},
                   {"Page", "One HTML file with the character and its clips, which opens in any browser"}})) {
        choices.options.splits = choices.options.splits || choices.format == ExportFormat::Bvh;
    }
    ending = kExportEndings[static_cast<std::size_t>(choices.format)];
    ExportOptions& options = choices.options;
    if (choices.format == ExportFormat::Page) {
        follow_if_room(points(250));
        label("Whoever gets it needs only a browser.", {color::kDimText});
        return;
    }
    draw_switch("export.split", "A file for each clip",
                "Named as Hero@Walk. Hero itself gets the meshes alone", options.splits);
    draw_switch("export.meshes", "Meshes", "Off writes the skeleton and the clips alone", options.has_meshes,
                choices.format != ExportFormat::Bvh);
    draw_switch("export.embed", "Embed textures", "Off writes them to a folder beside the file",
                options.embeds_textures, choices.format == ExportFormat::Fbx && options.has_meshes);
}

class ExportFeature : public Feature {
    /// Which clips go into the file.
    enum class Takes : std::uint8_t { Shown, All, Selected };

    struct Order {
        Path file;
        Takes takes;
        ExportOptions options;
        bool may_replace = false;  ///< Otherwise the user has agreed only to the file that was named.
    };

    void declare(CommandLine& line) override { add_export_command(line); }

    void offer(Workspace& workspace) override {
        const Menu menu = workspace.offers.menu("File", "end_of_saving");
        menu.add("export", "Export what is shown…", kCtrl | 'E', [&] {
            ask(workspace, "Export what is shown", "Retargeting, blends and IK are baked.", Takes::Shown);
        });
        menu.add("export_all", "Export all clips…", kCtrl | kShift | 'E',
                 [&] { ask(workspace, "Export all clips", "Each clip becomes an animation.", Takes::All); });
        menu.add("export_fbx", "Export all clips as FBX…", 0, [&] {
            choices_.format = ExportFormat::Fbx;
            choices_.options.splits = true;
            workspace.run("export_all");
        });
        menu.add(
            "export_selected", "Export the selected clips…", 0,
            [&] {
                ask(workspace, "Export the selected clips", "Each becomes an animation.", Takes::Selected);
            },
            Needs::Clip);
        menu.add("export_page", "Export a page to send…", 0,
                 [&] {
                     choices_.format = ExportFormat::Page;
                     ask(workspace, "Export a page to send", "It holds all clips but those that are removed.",
                         Takes::All);
                 })
            .help = "One HTML file that shows the character, its clips and this scene in any browser";
        menu.add("export_again", "Export again", 0, [&] { repeat(workspace.document); }).help =
            "Writes the files of the last export anew, and does not ask before it replaces them";
    }

    void repeat(Document& document) {
        if (last_) {
            waiting_.push_back(*last_);
            waiting_.back().may_replace = true;
        } else {
            document.notice = Notice{"This character has not been exported yet."};
        }
    }

    void on_load(Workspace& /*workspace*/, const Loaded& loaded, const Scene& /*before*/) override {
        if (loaded.intent == LoadIntent::Open) {
            last_.reset();
        }
    }

    void ask(Workspace& workspace, const char* title, const char* hint, Takes takes) {
        const auto save = [this, takes](const Path& file) {
            waiting_.push_back({file, takes, choices_.options});
        };
        FilePrompt prompt = save_prompt(
            title, hint, std::string(kExportEndings[static_cast<std::size_t>(choices_.format)]), save);
        if (const Path& own = workspace.document.sources().files.front();
            lower_extension(own) == prompt.ending) {
            prompt.name = own.stem().string() + "_export" + prompt.ending;
        }
        prompt.listed = {kExportEndings.begin(), kExportEndings.end()};
        prompt.draw_options = [this](std::string& ending) { draw_export_options(choices_, ending); };
        workspace.dialog = std::move(prompt);
    }

    /// Exports run one at a time, since two may be to the same file. They wait for clips that are not ready.
    void update(Workspace& workspace, double /*seconds*/) override {
        if (!job_ && !waiting_.empty() && !workspace.document.awaits_clips()) {
            start(workspace, waiting_.front());
            waiting_.pop_front();
        }
    }

    [[nodiscard]] bool owes_a_file() const override { return !waiting_.empty(); }

    void start(Workspace& workspace, const Order& order) {
        Document& document = workspace.document;
        ExportOptions options = order.options;
        options.camera = camera_to_save(workspace);
        options.time = document.transport.head.is_playing ? 0.0 : document.transport.head.time;
        options.takes_all_clips = order.takes != Takes::Shown;
        options.source = document.sources().files.front();
        options.inputs = document.input_files();
        if (const std::optional<TimeRange> range = document.transport.loop_range;
            range && document.scene.plays_graph && order.takes == Takes::Shown) {
            options.seconds = range->end;
        }
        if (order.takes == Takes::Selected) {
            options.clips = document.selected_clips();
        } else if (order.takes == Takes::Shown && is_page(order.file)) {
            options.clips = document.scene.named_clips();
        }
        last_ = order;
        if (!order.may_replace && asks_to_replace(document, options, order.file)) {
            return;
        }
        const auto work = [options, scene = document.scene, file = order.file](Job& job) {
            ExportOptions reporting = options;
            reporting.report = [&](float done) { return job.report(done); };
            return export_scene(scene, reporting, file).or_throw();
        };
        job_ = workspace.jobs.start(
            {"Exporting", order.file.filename().string(), JobKind::MustFinish, "Export one clip at a time."},
            work, [&document](const Result<Exported>& result) { announce(document, result); });
    }

    ExportChoices choices_;
    std::deque<Order> waiting_;
    std::optional<Order> last_;
    JobHandle job_;
};

}  // namespace

std::unique_ptr<Feature> make_export_feature() {
    return std::make_unique<ExportFeature>();
}

}  // namespace sinew
