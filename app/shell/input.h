#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// Hands queued events to ImGui and to the shortcuts. ImGui sees only the state at the start of a frame, so
/// when frames are slow a quick click or a burst of keys would be lost. This gives each frame one change at
/// most, and keeps the rest for the frames that follow.
class InputFeeder {
public:
    void feed(std::deque<InputEvent>& events, Workspace& workspace);

private:
    // Each returns false to leave the event for the next frame.
    bool take(const MouseMove& event);
    bool take(const MouseButton& event);
    bool take(const MouseWheel& event);
    bool take(const KeyChange& event);
    bool take(const TypedCharacter& event);

    Workspace* workspace_ = nullptr;
    bool has_moved_ = false;
    bool has_typed_ = false;
    bool has_changed_ = false;
    int frames_until_focus_settles_ =
        0;  ///< After a click or Ctrl+key, until ImGui knows whether keys are text.
};

}  // namespace sinew
