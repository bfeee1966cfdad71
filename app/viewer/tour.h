#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// Shows what Sinew does, on the demo, by editing the workspace as a user would.
class Tour {
public:
    [[nodiscard]] bool is_on() const { return home_.has_value(); }

    /// Starts it if the workspace asks for that, and lets time pass. At its end the demo is as it was.
    void update(Workspace& workspace, double seconds);

    /// Leaves the scene as it is now, one step of undo from the demo.
    void hand_over(Workspace& workspace);

private:
    struct Home {
        Scene scene;
        Camera camera;
    };

    void go_home(Workspace& workspace) const;

    std::optional<Home> home_;
    bool had_unsaved_work_ = false;
    std::size_t stop_ = 0;
    double time_ = 0.0;
};

}  // namespace sinew
