#include "engine/asset/clip.h"

#include <algorithm>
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

long frame_number(const Clip& clip, double time) {
    return clip.first_frame + std::lround(time * clip.fps);
}

void set_start(double seconds, Clip& clip) {
    clip.first_frame = static_cast<std::int32_t>(std::lround(std::clamp(seconds * clip.fps, -2e9, 2e9)));
}

}  // namespace sinew
