#pragma once

#include "engine/animation/body.h"
#include "engine/edit/clip_edit.h"
#include "engine/retarget/body_rig.h"

namespace sinew {

/// The character whose clips are edited. Its own clips play no part.
struct EditedBody {
    const Character& character;
    const Body& body;
    const BodyRig& rig;  ///< It need not be complete.
};

/// A step that cannot be taken is left out, and is among the report's problems.
EditReport edit_clip(const EditedBody& subject, const MotionEdit& edit, Clip& clip);

/// The frames that the clip has.
inline FrameRange frames_of(const Clip& clip) {
    return {clip.first_frame, static_cast<std::int32_t>(frame_number(clip, clip.duration))};
}

/// A label and a text for each figure, such as "Seam" and "143 mm, now 0.0 mm".
std::vector<std::pair<std::string, std::string>> describe_figures(const EditReport& report);

}  // namespace sinew
