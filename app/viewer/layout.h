#pragma once

#include "app/panels/blend/blend_panel.h"
#include "app/panels/compress/compress_panel.h"
#include "app/panels/face/face_panel.h"
#include "app/panels/face/speech_lane.h"
#include "app/panels/file_dialog.h"
#include "app/panels/outliner.h"
#include "app/panels/panels.h"
#include "app/panels/retarget/retarget_panel.h"
#include "app/panels/viewport.h"

namespace sinew {

/// Gives each panel its place, and draws one frame of them all.
class Layout {
public:
    /// `load` is the one in progress, if any.
    void draw(Workspace& workspace, const BackgroundLoad* load);

    Viewport viewport;

private:
    void draw_side_panel(Workspace& workspace);

    Outliner outliner_;
    FacePanel face_;
    SpeechLane speech_lane_;
    FileDialog file_dialog_;
    BlendPanel blend_;
    CompressPanel compress_;
    RetargetPanel retarget_;
    Timings timings_;
};

}  // namespace sinew
