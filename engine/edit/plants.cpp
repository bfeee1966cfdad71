#include "engine/edit/plants.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "engine/animation/body.h"

namespace sinew::edits {
namespace {

// In sizes of the body, and in those a second.
constexpr float kSkimHeight = 0.004F;
constexpr float kLeavingReach = 0.008F;
constexpr float kStillSpeed = 0.06F;
constexpr float kStillReach = 0.006F;

/// The run around `middle` of samples within `bounds` that pass the test.
template <class Test>
SampleRun grow(std::size_t middle, SampleRun bounds, const Test& passes) {
    SampleRun run{middle, middle};
    while (run.first > bounds.first && passes(run.first - 1)) {
        --run.first;
    }
    while (run.last < bounds.last && passes(run.last + 1)) {
        ++run.last;
    }
    return run;
}

template <class Key>
std::size_t least_in(SampleRun run, const Key& key) {
    std::size_t least = run.first;
    for (std::size_t i = run.first; i <= run.last; ++i) {
        least = key(i) < key(least) ? i : least;
    }
    return least;
}

}  // namespace

std::vector<SampleRun> runs_of(const std::vector<bool>& is_in) {
    std::vector<SampleRun> runs;
    for (std::size_t i = 0; i < is_in.size(); ++i) {
        if (is_in[i] && (i == 0 || !is_in[i - 1])) {
            runs.push_back({i, i});
        } else if (is_in[i]) {
            runs.back().last = i;
        }
    }
    return runs;
}

float slide_in(std::span<const glm::vec3> path, SampleRun run) {
    float slide = 0.0F;
    for (std::size_t i = run.first; i <= run.last; ++i) {
        slide = std::max(slide, glm::length(along_ground(path[i] - path[run.first])));
    }
    return slide;
}

std::vector<bool> find_planted(const std::vector<glm::vec3>& path, const std::vector<glm::vec3>& other,
                               const SampleGrid& grid, float body_size, float longest_slide) {
    std::vector<bool> is_planted(path.size());
    const auto plant = [&](SampleRun run) {
        std::fill_n(is_planted.begin() + static_cast<std::ptrdiff_t>(run.first), run.last - run.first + 1,
                    true);
    };
    const FootContacts rests = find_resting_feet({path, other}, grid, body_size);
    for (const Contact& rest : rests.front()) {
        plant({grid.nearest(rest.landing), grid.nearest(rest.lift)});
    }
    // A foot that slides fast does not rest, but is as low as it gets. A contact may go on at the clip's
    // start.
    for (const Contact& contact : find_contacts(path, grid.duration, body_size)) {
        for (const double shift : {0.0, grid.duration}) {
            const SampleRun down{grid.nearest(contact.landing - shift), grid.nearest(contact.lift - shift)};
            const std::size_t margin = (down.last - down.first) / 8;
            const std::size_t lowest =
                least_in({down.first + margin, down.last - margin}, [&](std::size_t i) { return path[i].y; });
            const SampleRun low = grow(lowest, down, [&](std::size_t i) {
                return path[i].y <= path[lowest].y + kSkimHeight * body_size;
            });
            if (low.last > low.first && slide_in(path, low) <= longest_slide) {
                plant(low);
            }
        }
    }
    // A foot is planted for as long as it has not really left its place.
    for (const SampleRun& run : runs_of(is_planted)) {
        for (const std::size_t end : {run.first, run.last}) {
            plant(grow(end,
                       {grid.nearest(grid.time_of(end) - kFadeSeconds),
                        grid.nearest(grid.time_of(end) + kFadeSeconds)},
                       [&](std::size_t i) {
                           return glm::distance(path[i], path[end]) <= kLeavingReach * body_size;
                       }));
        }
    }
    // A gap of a few frames would have the foot jump from one place to the next.
    const std::vector<SampleRun> runs = runs_of(is_planted);
    for (std::size_t i = 1; i < runs.size(); ++i) {
        if (grid.time_of(runs[i].first) - grid.time_of(runs[i - 1].last) < 0.1) {
            plant({runs[i - 1].last, runs[i].first});
        }
    }
    return is_planted;
}

std::vector<SampleRun> find_still(std::span<const glm::vec3> offsets, std::span<const SampleRun> plants,
                                  const SampleGrid& grid, float body_size) {
    const std::vector<glm::vec3> velocities = velocities_of(offsets, grid);
    const auto speed = [&](std::size_t i) { return glm::length(velocities[i]); };
    const auto briefest = static_cast<std::size_t>(std::ceil(0.1 * grid.rate));
    std::vector<SampleRun> found;
    std::vector<SampleRun> pending(plants.begin(), plants.end());
    while (!pending.empty()) {
        const SampleRun bounds = pending.back();
        pending.pop_back();
        const std::size_t stillest = least_in(bounds, speed);
        if (bounds.last - bounds.first < briefest || speed(stillest) > kStillSpeed * body_size) {
            continue;
        }
        const SampleRun run = grow(stillest, bounds, [&](std::size_t i) {
            return glm::distance(offsets[i], offsets[stillest]) <= kStillReach * body_size;
        });
        if (run.last - run.first >= briefest) {
            found.push_back(run);
        }
        // The foot needs a while to get from one stillness to the next.
        if (run.first > bounds.first + 2 * briefest) {
            pending.push_back({bounds.first, run.first - 2 * briefest});
        }
        if (run.last + 2 * briefest < bounds.last) {
            pending.push_back({run.last + 2 * briefest, bounds.last});
        }
    }
    std::ranges::sort(found, {}, &SampleRun::first);
    return found;
}

std::vector<glm::vec3> hold(std::span<const glm::vec3> path, std::span<const SampleRun> runs, double rate,
                            glm::vec3 (*between)(const glm::vec3&, const glm::vec3&)) {
    std::vector<glm::vec3> corrections(path.size(), glm::vec3(0.0F));
    for (const auto& [first, last] : runs) {
        const auto points = path.subspan(first, last - first + 1);
        const glm::dvec3 sum =
            std::transform_reduce(points.begin(), points.end(), glm::dvec3(0.0), std::plus(),
                                  [](const glm::vec3& point) { return glm::dvec3(point); });
        for (std::size_t i = first; i <= last; ++i) {
            corrections[i] = between(path[i], sum / static_cast<double>(points.size()));
        }
    }
    const auto fade = static_cast<std::size_t>(std::ceil(kFadeSeconds * rate));
    // It leaves with the slope that it has, so that the foot does not start with a jerk.
    const auto fade_out = [&](std::size_t end, std::ptrdiff_t way, std::size_t length, bool has_slope) {
        const auto at = [&](std::ptrdiff_t step) { return static_cast<std::ptrdiff_t>(end) + way * step; };
        const glm::vec3 slope = has_slope ? corrections[end] - corrections[at(-1)] : glm::vec3(0.0F);
        const auto steps = static_cast<float>(length);
        for (std::ptrdiff_t step = 1;
             std::cmp_less(step, length) && at(step) >= 0 && at(step) < std::ssize(path); ++step) {
            const float share = static_cast<float>(step) / steps;
            corrections[at(step)] += corrections[end] * hermite(1.0F, 0.0F, 0.0F, 0.0F, share) +
                                     slope * hermite(0.0F, steps / 3, 0.0F, 0.0F, std::min(3 * share, 1.0F));
        }
    };
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const auto [first, last] = runs[i];
        fade_out(first, -1, i > 0 ? std::min(fade, first - runs[i - 1].last) : fade, last > first);
        fade_out(last, 1, i + 1 < runs.size() ? std::min(fade, runs[i + 1].first - last) : fade,
                 last > first);
    }
    return corrections;
}

}  // namespace sinew::edits
