#include "engine/retarget/foot_planting.h"

#include <algorithm>

#include "engine/retarget/footing_solver.h"

namespace sinew {
namespace {

/// How many frames away a contact still has a say.
constexpr std::size_t kMargin = 90;

/// A long take is solved a window at a time, each from where the last one has got to.
std::vector<Correction> solve_in_windows(std::span<const Legs> frames, std::span<const FeetGoals> goals,
                                         double frame_time) {
    constexpr std::size_t kWindow = 3000;
    std::vector<Correction> all(frames.size());
    for (std::size_t first = 0; first == 0 || first + kMargin < frames.size(); first += kWindow) {
        const std::size_t count = std::min(kWindow + kMargin, frames.size() - first);
        std::ranges::copy(solve_footing(frames.subspan(first, count), goals.subspan(first, count), frame_time,
                                        first > 0 ? &all[first] : nullptr),
                          all.begin() + static_cast<std::ptrdiff_t>(first));
    }
    return all;
}

/// A loop is solved between copies of itself. What gap that leaves between its ends is spread over it.
std::vector<Correction> solve_loop(std::span<const Legs> frames, std::span<const FeetGoals> goals,
                                   double frame_time) {
    const std::size_t period = frames.size() - 1;
    std::vector<Legs> padded;
    std::vector<FeetGoals> padded_goals;
    for (std::size_t i = 0; i < frames.size() + 2 * kMargin; ++i) {
        const std::size_t frame = (i + kMargin * (period - 1)) % period;
        padded.push_back(frames[frame]);
        padded_goals.push_back(goals[frame == 0 ? period : frame]);
    }
    const std::vector<Correction> all = solve_in_windows(padded, padded_goals, frame_time);
    std::vector<Correction> loop(frames.size());
    for (std::size_t frame = 0; frame <= period; ++frame) {
        const double share = 0.5 - static_cast<double>(frame) / static_cast<double>(period);
        for (std::size_t i = 0; i < loop[frame].size(); ++i) {
            loop[frame][i] = all[kMargin + frame][i] + share * (all[kMargin + period][i] - all[kMargin][i]);
        }
    }
    return loop;
}

}  // namespace

std::vector<Footing> plan_footing(std::span<const Legs> frames, double frame_time, bool loops) {
    std::vector<FeetGoals> goals(frames.size());
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        for (const int side : {0, 1}) {
            goals[frame][side] =
                foot_goals(frames[frame > 0 ? frame - 1 : 0][side].foot, frames[frame][side].foot);
        }
    }
    const std::vector<Correction> corrections =
        (loops && frames.size() > 2 ? solve_loop : solve_in_windows)(frames, goals, frame_time);
    std::vector<Footing> plan(frames.size());
    std::ranges::transform(frames, corrections, plan.begin(), to_footing);
    return plan;
}

}  // namespace sinew
