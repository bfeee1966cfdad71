#include "engine/asset/clip.h"

#include <cmath>

namespace sinew {

bool animates_anything(const Clip& clip) {
    bool moves = !clip.packed.empty() && (clip.packed.front() & 1) != 0;
    for_each_track(clip, [&](const auto& track) { moves = moves || !track.is_constant(); });
    return moves;
}

long last_frame(const Clip& clip) {
    return std::lround(clip.duration * clip.fps);
}

}  // namespace sinew
