#pragma once

#include "app/document/job_result.h"
#include "app/shell/panels/time_axis.h"
#include "engine/curves/foot_contacts.h"

namespace sinew {

/// The timeline's frames, markers, loop range, keyframes, foot contacts and playhead. Dragging scrubs, or
/// moves a marker or an end of the range.
class Ruler {
public:
    /// It fills the rest of the panel. There must be a timeline.
    void draw(Workspace& workspace);
    /// Lets go of the last scene that it has studied.
    void forget() { contacts_.clear(); }

private:
    const FootContacts* contacts_of(Workspace& workspace);

    JobResult<PlayedMotion, FootContacts> contacts_;
};

// Markers are in markers.cpp.

/// Draws those of the timeline on the ruler, in a row from `top` down.
void draw_markers(Workspace& workspace, const TimeAxis& axis, float top);
/// Adds one at the playhead, unless there is one, and asks for its name.
void add_marker(Workspace& workspace);
/// Stops on the next or the previous one, if there is one.
void step_to_marker(Document& document, int direction);

}  // namespace sinew
