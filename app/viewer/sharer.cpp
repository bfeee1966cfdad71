#include "app/viewer/sharer.h"

#include <fmt/core.h>

#include "app/viewer/watcher.h"
#include "engine/core/text.h"

namespace sinew {

bool Sharer::update(Workspace& workspace) {
    if (!job_ && !workspace.requests.share) {
        return false;
    }
    const Status done = catching({}, [&] {
        if (!job_) {
            start(workspace, *std::exchange(workspace.requests.share, std::nullopt));
        }
        work(workspace);
        return Done{};
    });
    if (!done) {
        job_.reset();
        workspace.notice = notice_of(done.error());
    }
    return true;
}

/// A still and a movie are seen as in the window. A sheet takes only the camera's direction.
void Sharer::start(const Workspace& workspace, ShareOptions options) {
    const std::optional<TimeRange> range = workspace.transport.loop_range;
    options.keeps_camera = options.kind <= ShareKind::Turntable;
    options.time = options.kind == ShareKind::Still ? workspace.scene_time() : (range ? range->start : 0.0);
    if (range && options.kind != ShareKind::Turntable) {
        options.seconds = range->length();
    }
    Camera camera = workspace.camera;
    camera.target -= workspace.follower.travel();
    camera.yaw = options.kind == ShareKind::SpriteSheet ? 0.0F : camera.yaw;
    options.inputs = files_of(workspace).files;
    options.inputs.push_back(workspace.scene_file);
    name_ = options.output.filename().string();
    job_.emplace(Subject{workspace.scene, workspace.view, workspace.ghost()}, camera, std::move(options),
                 false);
}

void Sharer::work(Workspace& workspace) {
    if (workspace.requests.cancel_load) {
        throw Failure({name_, "it was cancelled", {}, ErrorKind::Cancelled});
    }
    const auto until = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
    while (job_->step()) {
        if (std::chrono::steady_clock::now() > until) {
            workspace.notice =
                Notice{fmt::format("Drawing {}: {:.0f} %. Esc cancels.", name_, 100 * job_->progress())};
            return;
        }
    }
    const std::vector<Path>& files = job_->written();
    workspace.notice =
        Notice{fmt::format("Saved {}{}.{}", files.front().filename().string(),
                           files.size() > 1 ? " and " + counted(files.size() - 1, "more file") : "",
                           job_->warnings().empty() ? "" : " " + job_->warnings().back().message)};
    job_.reset();
}

}  // namespace sinew
