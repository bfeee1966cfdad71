#include "app/features/share/share.h"
#include "app/shell/workspace/workspace.h"
#include "app/ui/widgets.h"

namespace sinew {
namespace {

/// One row of the dialog. `share.output` holds only the ending of the name.
void draw_share_options(ShareOptions& share) {
    constexpr std::array<std::string_view, 5> kKinds = {"Still", "Clip", "Turntable", "Contact sheet",
                                                        "Sprite sheet"};
    constexpr std::array<std::string_view, 3> kFormats = {".gif", ".mp4", ".png"};
    const bool moves = share.kind == ShareKind::Clip || share.kind == ShareKind::Turntable;
    const bool is_sheet = share.kind >= ShareKind::ContactSheet;
    if (const int kind = dropdown("share.kind", "", kKinds, static_cast<int>(share.kind),
                                  "What to make. A loop range limits it to that part of the clip");
        kind >= 0) {
        share.kind = static_cast<ShareKind>(kind);
        share.output = share.kind == ShareKind::Clip || share.kind == ShareKind::Turntable ? ".gif" : ".png";
        share.size.reset();
        return;
    }
    if (moves) {
        ImGui::SameLine();
        const int format =
            dropdown("share.format", "", kFormats,
                     static_cast<int>(std::ranges::find(kFormats, share.output.string()) - kFormats.begin()),
                     "A .png gives numbered pictures");
        share.output = format >= 0 ? Path(kFormats[format]) : share.output;
    }
    glm::ivec2 size =
        share.size.value_or(is_sheet ? glm::ivec2(256) : (moves ? glm::ivec2(640) : glm::ivec2(1280, 720)));
    follow_if_room(points(160));
    ImGui::SetNextItemWidth(points(130));
    ImGui::InputInt2("px##size", &size.x);
    tooltip(is_sheet ? "The width and height of one cell" : "Its width and height");
    share.size = glm::clamp(size, 1, 8192);
    follow_if_room(points(share.kind == ShareKind::SpriteSheet ? 175 : 115));
    if (share.kind == ShareKind::SpriteSheet) {
        ImGui::SetNextItemWidth(points(100));
        ImGui::SliderInt("directions", &share.directions, 1, 16, "%d", ImGuiSliderFlags_AlwaysClamp);
        tooltip("A row for each");
    } else {
        ImGui::Checkbox("Transparent", &share.is_transparent);
        mark("share.transparent");
        tooltip("Leave out the backdrop and the ground");
    }
}

Notice describe_written(const PictureWriter& writer) {
    const std::vector<Path>& files = writer.written();
    return {fmt::format("Saved {}{}.{}", files.front().filename().string(),
                        files.size() > 1 ? " and " + counted(files.size() - 1, "more file") : "",
                        writer.warnings().empty() ? "" : " " + writer.warnings().back().message)};
}

/// A still and a movie are seen as in the window. A sheet takes only the camera's direction.
void start_sharing(Workspace& workspace, ShareOptions options) {
    Document& document = workspace.document;
    const std::optional<TimeRange> range = document.transport.loop_range;
    options.keeps_camera = options.kind <= ShareKind::Turntable;
    options.time = options.kind == ShareKind::Still ? document.scene_time() : (range ? range->start : 0.0);
    if (range && options.kind != ShareKind::Turntable) {
        options.seconds = range->length();
    }
    options.inputs = document.input_files();
    options.inputs.push_back(document.scene_file().path);
    Camera camera = workspace.view.camera_at_home();
    camera.yaw = options.kind == ShareKind::SpriteSheet ? 0.0F : camera.yaw;

    const auto writer = std::make_shared<std::optional<PictureWriter>>();
    const auto step =
        [=, subject = Subject{document.scene, workspace.view.settings, workspace.view.ghost}](Job& job) {
            PictureWriter& pictures = *writer ? **writer : writer->emplace(subject, camera, options, false);
            job.report(pictures.progress());
            return pictures.step();
        };
    const auto finish = [writer, &document](const Status& status) {
        document.notice = status ? describe_written(**writer) : notice_of(status.error());
    };
    workspace.jobs.start_steps(
        {.verb = "Drawing", .subject = options.output.filename().string(), .kind = JobKind::OnMainThread},
        step, finish);
}

class ShareFeature : public Feature {
    void declare(CommandLine& line) override { add_render_command(line); }

    void offer(Workspace& workspace) override {
        workspace.offers.menu("File", "end_of_saving")
            .add("share", "Save a picture or a movie…", kCtrl | 'P', [&] { ask(workspace); });
    }

    void ask(Workspace& workspace) {
        const auto save = [&](const Path& path) {
            ShareOptions options = choices_;
            options.output = path;
            start_sharing(workspace, std::move(options));
        };
        FilePrompt prompt = save_prompt("Save a picture or a movie", "It shows what the window does.",
                                        choices_.output.string(), save);
        prompt.listed = {".png", ".gif", ".mp4"};
        prompt.draw_options = [this](std::string& ending) {
            draw_share_options(choices_);
            ending = choices_.output.string();
        };
        workspace.dialog = std::move(prompt);
    }

    ShareOptions choices_{".png"};  ///< They persist from one dialog to the next.
};

}  // namespace

std::unique_ptr<Feature> make_share_feature() {
    return std::make_unique<ShareFeature>();
}

}  // namespace sinew
