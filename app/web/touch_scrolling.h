#pragma once

#include "app/ui/theme.h"

namespace sinew {

/// Lets a finger scroll the panel that it drags up or down, where a mouse would need the wheel or the bar.
class TouchScrolling {
public:
    /// Call it after each frame. `is_touch` is whether the mouse's button stands for a finger.
    void update(bool is_touch);

private:
    ImGuiWindow* window_ = nullptr;  ///< The one under the finger as it came down, if that can scroll.
    bool is_scrolling_ = false;
};

}  // namespace sinew
