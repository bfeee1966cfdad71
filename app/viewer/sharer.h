#pragma once

#include "app/share/share_job.h"
#include "app/viewer/workspace.h"

namespace sinew {

/// Makes the pictures that the File menu asks for, a few between each two frames of the window.
class Sharer {
public:
    /// Call it in every frame, with the window's context current. Returns whether it did anything.
    bool update(Workspace& workspace);

    [[nodiscard]] bool is_busy() const { return job_.has_value(); }

private:
    void start(const Workspace& workspace, ShareOptions options);
    void work(Workspace& workspace);

    std::optional<ShareJob> job_;
    std::string name_;
};

}  // namespace sinew
