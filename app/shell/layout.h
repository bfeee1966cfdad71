#pragma once

#include "app/shell/panels/clip_list.h"
#include "app/shell/panels/file_dialog.h"
#include "app/shell/panels/outliner.h"
#include "app/shell/panels/ruler.h"
#include "app/shell/panels/system_file_dialog.h"
#include "app/shell/panels/viewport.h"
#include "app/shell/places.h"

namespace sinew {

/// Gives each panel its place, and draws one frame of them all.
class Layout {
public:
    void draw(Workspace& workspace);

    Viewport viewport;

private:
    void draw_toolbar(const Workspace& workspace);
    void draw_dialogs(Workspace& workspace);

    Outliner outliner_;
    ClipList clip_list_;
    Ruler ruler_;
    SystemFileDialog system_file_dialog_;
    FileDialog file_dialog_;
    SolePanel sole_panel_ = SolePanel::None;
    std::vector<float> toolbar_ends_;  ///< The right edge of each item, when it was last drawn.
    double pose_ms_ = 0.0;             ///< A running mean.
};

}  // namespace sinew
