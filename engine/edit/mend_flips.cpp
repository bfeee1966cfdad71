#include <algorithm>
#include <cmath>

#include "engine/animation/flips.h"
#include "engine/edit/steps.h"

namespace sinew::edits {
namespace {

/// A joint that flips back within this many seconds was never meant to flip.
constexpr double kLongestSpell = 0.5;
/// The seconds on each side over which a flip that stays is spread.
constexpr double kSpread = 0.125;

bool is_far(const glm::quat& one, const glm::quat& other) {
    return angle_between(one, other) > glm::half_pi<float>();
}

/// Replaces the keys between two.
void bridge(std::size_t from, std::size_t to, std::vector<glm::quat>& keys) {
    for (std::size_t key = from + 1; key < to; ++key) {
        keys[key] = interpolate_rotation(keys[from], keys[to],
                                         static_cast<float>(key - from) / static_cast<float>(to - from));
    }
}

void mend_jump(std::size_t frame, double fps, std::vector<glm::quat>& keys) {
    const auto spell = static_cast<std::size_t>(std::ceil(kLongestSpell * fps));
    const auto spread = static_cast<std::size_t>(std::max(std::round(kSpread * fps), 2.0));
    for (std::size_t back = frame + 1; back < std::min(frame + spell + 1, keys.size()); ++back) {
        if (is_far(keys[back - 1], keys[back]) && !is_far(keys[frame - 1], keys[back])) {
            bridge(frame - 1, back, keys);
            return;
        }
    }
    const auto at = keys.begin() + static_cast<std::ptrdiff_t>(frame);
    if (frame <= spread) {
        std::fill(keys.begin(), at, *at);
    } else if (keys.size() - frame <= spread) {
        std::fill(at, keys.end(), *std::prev(at));
    } else {
        bridge(frame - 1 - spread, frame + spread, keys);
    }
}

}  // namespace

/// Where only the way between two frames is wrong, keys on the frames are enough: they take the short way.
std::size_t mend_flips(const Character& character, Clip& clip) {
    const std::vector<double> times = even_frame_times(clip);
    const std::vector<Flip> flips =
        find_flips(ClipSampler(character, clip), times, std::vector(character.skeleton.size(), true));
    for (Track<glm::quat>& track : clip.rotations) {
        if (std::ranges::count(flips, track.target, &Flip::joint) == 0) {
            continue;
        }
        track = resampled(track, times);
        for (const Flip& flip : flips) {
            if (flip.joint == track.target &&
                is_far(track.values[flip.frame - 1], track.values[flip.frame])) {
                mend_jump(flip.frame, clip.fps, track.values);
            }
        }
    }
    return flips.size();
}

}  // namespace sinew::edits
