#pragma once

#include <functional>

#include "engine/core/error.h"
#include "engine/edit/edit_clip.h"

namespace sinew {

struct LoopSearch {
    std::optional<FrameRange> within;  ///< Unset is the whole clip.
    double least_seconds = 0.6;
    double most_seconds = 5.0;
};

/// The range whose last frame is most like its first, in pose and in velocity, wherever the character stands.
/// That is judged against how much moves within it, or standing still would always win. `goes_on` is given
/// the fraction that is done, and false cancels.
Result<FrameRange> find_loop(const EditedBody& subject, const Clip& clip, const LoopSearch& search,
                             const std::function<bool(float)>& goes_on = {});

}  // namespace sinew
