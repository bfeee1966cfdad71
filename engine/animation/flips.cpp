#include "engine/animation/flips.h"

#include <algorithm>
#include <cmath>

namespace sinew {

std::vector<Flip> find_flips(const ClipSampler& sampler, std::span<const double> times,
                             const std::vector<bool>& is_wanted) {
    constexpr float kFlipDegrees = 150.0F;  // A cartoon punch reaches 130.
    constexpr int kSteps = 3;
    if (times.size() < 2) {
        return {};
    }
    std::vector<std::vector<float>> turns(is_wanted.size(), std::vector<float>(times.size() - 1));
    Pose before;
    Pose now;
    sampler.sample(times.front(), before);
    for (std::size_t step = 0; step < kSteps * (times.size() - 1); ++step) {
        const std::size_t span = step / kSteps;
        sampler.sample(
            std::lerp(times[span], times[span + 1], static_cast<double>(step % kSteps + 1) / kSteps), now);
        for (std::size_t joint = 0; joint < turns.size(); ++joint) {
            if (is_wanted[joint]) {
                turns[joint][span] += glm::degrees(
                    angle_between(before.transform(joint).rotation, now.transform(joint).rotation));
            }
        }
        std::swap(before, now);
    }
    std::vector<Flip> flips;
    for (std::uint32_t joint = 0; joint < turns.size(); ++joint) {
        for (auto turn = turns[joint].begin(); turn != turns[joint].end(); ++turn) {
            if (*turn < kFlipDegrees) {
                continue;
            }
            std::vector<float> around(turn - std::min<long>(turn - turns[joint].begin(), 3),
                                      turn + std::min<long>(turns[joint].end() - turn, 4));
            std::ranges::sort(around);
            if (*turn > 5 * around[(around.size() - 1) / 2]) {
                flips.push_back({joint, static_cast<std::size_t>(turn - turns[joint].begin()) + 1, *turn});
            }
        }
    }
    return flips;
}

}  // namespace sinew
