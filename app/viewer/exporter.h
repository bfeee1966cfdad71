#pragma once

#include <atomic>
#include <future>

#include "app/viewer/workspace.h"
#include "engine/export/export.h"

namespace sinew {

/// Does the workspace's exports in the background, one at a time. Destroying it lets the last one finish.
class Exporter {
public:
    /// `wake` is called from another thread whenever there is news.
    explicit Exporter(std::function<void()> wake) : wake_(std::move(wake)) {}

    /// Call it in every frame. Returns whether the workspace has a new notice.
    bool update(Workspace& workspace);

    [[nodiscard]] bool is_busy() const { return result_.valid(); }

private:
    void start(Workspace& workspace, const ExportRequest& request);
    void finish(Workspace& workspace);

    std::function<void()> wake_;
    Path file_;
    std::atomic<bool> is_cancelled_ = false;
    std::atomic<bool> has_ended_ = false;
    std::future<Result<Exported>> result_;  ///< Last, so that it is joined before the rest is destroyed.
};

}  // namespace sinew
