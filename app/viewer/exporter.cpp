#include "app/viewer/exporter.h"

#include <fmt/core.h>

#include "engine/core/text.h"

namespace sinew {

bool Exporter::update(Workspace& workspace) {
    is_cancelled_ = is_cancelled_ || workspace.requests.cancel_load;
    if (is_busy() && has_ended_) {
        finish(workspace);
        return true;
    }
    if (!is_busy() && workspace.requests.to_export) {
        start(workspace, *std::exchange(workspace.requests.to_export, std::nullopt));
        return true;
    }
    return false;
}

void Exporter::start(Workspace& workspace, const ExportRequest& request) {
    file_ = request.file;
    is_cancelled_ = has_ended_ = false;
    ExportOptions options{request.takes_all_clips, {}, [this](float) { return !is_cancelled_; }};
    if (const auto range = workspace.transport.loop_range;
        range && workspace.scene.plays_graph && !request.takes_all_clips) {
        options.seconds = range->end;
    }
    workspace.notice = Notice{fmt::format("Exporting {}… Esc cancels.", file_.filename().string())};
    result_ = std::async(std::launch::async, [this, options, scene = workspace.scene] {
        Result<Exported> result =
            Error{file_.string(), "there is not enough memory to export it", "Export one clip at a time."};
        try {
            result = export_glb(scene, options, file_);
        } catch (const std::bad_alloc&) {
            // The error above stands.
        }
        has_ended_ = true;
        wake_();
        return result;
    });
}

void Exporter::finish(Workspace& workspace) {
    const Result<Exported> exported = result_.get();
    if (!exported) {
        workspace.notice = notice_of(exported.error());
        return;
    }
    std::erase_if(workspace.warnings, [](const Warning& warning) { return warning.rule == "export"; });
    workspace.warnings.insert(workspace.warnings.begin(), exported->warnings.begin(),
                              exported->warnings.end());
    workspace.notice =
        Notice{fmt::format("Exported {}, with {}.{}", file_.filename().string(),
                           counted(exported->animations.size(), "animation"),
                           exported->warnings.empty() ? "" : " The warnings say what glTF cannot hold."),
               false,
               {file_}};
}

}  // namespace sinew
