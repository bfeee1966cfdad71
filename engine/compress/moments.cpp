#include "engine/compress/moments.h"

namespace sinew {
namespace {

constexpr int kMostKeysPerFrame = 8;
constexpr double kFloatRounding = 0x1p-22;

/// Most formats hold times as floats, or with few digits.
bool is_on_grid(const FrameGrid& grid, double time) {
    return std::abs(grid.time_of(std::round(grid.place_of(time))) - time) <=
           std::max({1 / (grid.fps() * kTicksPerFrame), kKeyTimeTolerance, kFloatRounding * time});
}

template <class Times>
bool has_one_near(const Times& times, double time) {
    const double rounding = kKeyTimeTolerance + kFloatRounding * time;
    const auto found = std::ranges::lower_bound(times, time - rounding);
    return found != times.end() && *found <= time + rounding;
}

void put_in_order(std::vector<double>& times) {
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
}

std::optional<FrameGrid> even_grid_with(const Clip& clip, std::span<const double> keys) {
    double gap = keys.front();
    for (std::size_t i = 1; i < keys.size(); ++i) {
        gap = std::min(gap, keys[i] - keys[i - 1]);
    }
    std::vector<double> rates;
    for (int multiple = 2; multiple <= kMostKeysPerFrame; ++multiple) {
        rates.push_back(multiple * clip.fps);
    }
    // Keys that are evenly spaced at some other rate, as an engine exports a clip that it has resampled.
    rates.push_back(std::round(keys.back() / gap) / keys.back());
    std::ranges::sort(rates);
    for (const double fps : rates) {
        if (fps <= kMostKeysPerFrame * clip.fps && fps >= clip.fps / 2 &&
            FrameGrid::spans_in(clip.duration, fps) <= FrameGrid::kMostSpans) {
            const FrameGrid grid(clip.duration, fps);
            if (std::ranges::all_of(keys, [&](double time) { return is_on_grid(grid, time); })) {
                return grid;
            }
        }
    }
    return std::nullopt;
}

}  // namespace

std::vector<double> keys_between_frames(const Clip& clip, bool takes_all) {
    const FrameGrid grid(clip);
    const auto is_between = [&](double time) {
        return time > 0 && time < clip.duration && !is_on_grid(grid, time);
    };
    std::vector<double> keys;
    for_each_part(clip, [&](Part part, const auto& tracks) {
        for (const auto& track : tracks) {
            const bool is_marked = !takes_all && part != Part::Property &&
                                   track.target < clip.key_marks.size() &&
                                   !clip.key_marks[track.target].empty();
            for (std::size_t key = 0; key < track.times.size() && !track.is_constant(); ++key) {
                const double time = track.times[key];
                const bool jumps = track.interpolation == Interpolation::Step ||
                                   (key > 0 && time - track.times[key - 1] <= kKeyTimeTolerance);
                if (is_between(time) &&
                    (!is_marked || jumps || has_one_near(clip.key_marks[track.target], time))) {
                    keys.push_back(time);
                }
            }
        }
    });
    put_in_order(keys);
    // A track does without a key that lies on its curve anyway.
    const std::vector<double> in_tracks = keys;
    for (const std::vector<float>& marks : clip.key_marks) {
        std::ranges::copy_if(marks, std::back_inserter(keys),
                             [&](double mark) { return is_between(mark) && !has_one_near(in_tracks, mark); });
    }
    put_in_order(keys);
    // Keys that ticks cannot tell apart are one discontinuity, and the last of them holds there.
    const double least_gap = 2 / (clip.fps * kTicksPerFrame) + kKeyTimeTolerance;
    keys.erase(keys.begin(), std::unique(keys.rbegin(), keys.rend(), [&](double later, double earlier) {
                                 return later - earlier < least_gap;
                             }).base());
    return keys;
}

std::vector<double> frames_and(const Clip& clip, std::span<const double> times) {
    const FrameGrid grid(clip);
    std::vector<double> all(times.begin(), times.end());
    for (std::uint32_t frame = 0; frame < grid.frames(); ++frame) {
        all.push_back(grid.time_of(frame));
    }
    std::inplace_merge(all.begin(), all.begin() + std::ssize(times), all.end());
    return all;
}

std::vector<FrameGrid> grids_for(const Clip& clip, std::span<const double> keys, bool between_frames) {
    std::vector grids = {FrameGrid(clip)};
    if (const std::optional<FrameGrid> even =
            keys.empty() || 4 * keys.size() < grids[0].spans() ? std::nullopt : even_grid_with(clip, keys)) {
        grids.push_back(*even);
    } else if (between_frames && 2 * grids[0].spans() <= FrameGrid::kMostSpans) {
        grids.emplace_back(clip.duration, 2 * clip.fps);
    }
    return grids;
}

std::vector<Moment> moments_on(const FrameGrid& grid, std::span<const double> times, KeyCare care) {
    std::vector<Moment> moments;
    std::vector<Moment> guards;
    const auto at_tick = [&](std::uint32_t tick) { return Moment{tick, grid.time_of_tick(tick)}; };
    for (std::uint32_t frame = 0; frame < grid.frames(); ++frame) {
        moments.push_back(at_tick(frame * kTicksPerFrame));
    }
    const double near = 1 / (8 * grid.fps());
    for (std::size_t i = 0; i < times.size(); ++i) {
        if (is_on_grid(grid, times[i])) {
            continue;
        }
        const std::uint32_t tick = grid.tick_at(times[i]);
        const bool is_off_tick = grid.time_of_tick(tick) < times[i] - 1e-9;
        const bool is_held = is_off_tick && care == KeyCare::Held;
        moments.push_back({tick, times[i], is_held});
        if (is_off_tick && (care != KeyCare::Plain || (i > 0 && times[i] - times[i - 1] < near) ||
                            (i + 1 < times.size() && times[i + 1] - times[i] < near))) {
            guards.push_back(at_tick(tick - 1));
            guards.push_back(at_tick(std::min(tick + (is_held ? 2 : 1), grid.spans() * kTicksPerFrame)));
        }
        if (is_held) {
            moments.push_back({tick + 1, times[i], true});
        }
    }
    // Of those on one tick, a frame goes before a key, and a key before a guard.
    moments.insert(moments.end(), guards.begin(), guards.end());
    std::ranges::stable_sort(moments, {}, &Moment::tick);
    moments.erase(std::unique(moments.begin(), moments.end(),
                              [](const Moment& a, const Moment& b) { return a.tick == b.tick; }),
                  moments.end());
    return moments;
}

}  // namespace sinew
