#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// A window that is too small for columns has one panel at a time beside the picture.
enum class SolePanel : std::uint8_t { None, Clips, Outliner, Tab };

bool is_small_window();

/// Where the panels are in this frame. One that is not shown has an empty place.
struct Places {
    ImRect toolbar;
    ImRect rail;
    ImRect status;
    ImRect switches;  ///< They pick the `SolePanel`.
    ImRect timeline;
    std::vector<std::pair<const Lane*, ImRect>> lanes;
    ImRect page_list;
    ImRect page;
    ImRect column;  ///< The outliner and the clips.
    ImRect outliner;
    ImRect clips;
    ImRect side;
    ImRect picture;
};

Places share_out_window(Workspace& workspace, SolePanel sole_panel);

/// Lets the mouse move the seams between the panels.
void drag_seams(const Places& places, Settings& settings);

/// Takes a strip off the foot of `room`, and leaves a seam.
ImRect cut_bottom(ImRect& room, float height);

}  // namespace sinew
