#pragma once

#include <atomic>
#include <future>

#include "app/viewer/workspace.h"

namespace sinew {

/// Keeps the workspace's findings and changes up with its character, in the background.
class Inspector {
public:
    /// `wake` is called from another thread when there is news.
    explicit Inspector(std::function<void()> wake) : wake_(std::move(wake)) {}
    ~Inspector() { is_stale_ = true; }
    Inspector(const Inspector&) = delete;
    Inspector& operator=(const Inspector&) = delete;

    /// Call it in every frame. Returns whether the workspace has something new.
    bool update(Workspace& workspace);

    [[nodiscard]] bool is_busy() const { return result_.valid(); }

private:
    void start(const Workspace& workspace, bool compares);

    std::function<void()> wake_;
    // What the lists are, or are being made, of.
    std::weak_ptr<const Actor> actor_;
    std::weak_ptr<const Actor> former_;
    Policy policy_;

    std::atomic<bool> is_stale_ = false;
    std::atomic<bool> has_ended_ = false;
    std::future<Inspection> result_;  ///< Last, so that it is joined before the rest is destroyed.
};

/// Selects, marks and frames it, at its frame.
void go_to(Workspace& workspace, const Place& place);

}  // namespace sinew
