#include "engine/compress/compress.h"

#include <atomic>
#include <mutex>

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include "engine/asset/character_file.h"
#include "engine/asset/packed/unpack.h"
#include "engine/compress/fit_clip.h"
#include "engine/compress/moments.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

/// Joints and shapes times frames. Each takes about 200 bytes while the work runs.
constexpr double kMostSamples = 4e6;
constexpr int kMostTries = 8;
constexpr int kMostTriesBetweenFrames = 30;

/// Where there are bones, the nodes around them are not counted, though what they do is stored.
std::size_t raw_size(const Character& character, const Clip& clip) {
    const std::size_t bones = std::ranges::count(character.skeleton.kinds, JointKind::Bone);
    const std::size_t per_frame =
        40 * (bones > 0 ? bones : character.skeleton.size()) +
        4 * std::ranges::count_if(clip.properties, std::not_fn(&Track<float>::is_constant));
    return per_frame * static_cast<std::size_t>(FrameGrid::spans_in(clip) + 1);
}

/// One clip and all that is fixed about its compression.
struct Task {
    const Character& character;
    const Clip& clip;  ///< It has tracks, even if the source was compressed.
    const CompressionOptions& options;
    const Yardstick& yardstick;
};

bool is_few_enough(const Character& character, const Clip& clip, double frames) {
    return frames <= FrameGrid::kMostSpans &&
           frames * static_cast<double>(character.skeleton.size() + clip.properties.size()) <= kMostSamples;
}

void require_few_enough(const Character& character, const Clip& clip, double frames) {
    if (!is_few_enough(character, clip, frames)) {
        fail(fmt::format("its {} frames are too many for this rig",
                         with_thousands(static_cast<std::size_t>(frames))),
             "Cut it into shorter clips.");
    }
}

/// Adds the ticks that these times fall on, and keeps all in order.
void add_ticks(const FrameGrid& grid, std::span<const double> times, std::vector<double>& ticks) {
    for (const double time : times) {
        ticks.push_back(grid.time_of_tick(grid.tick_at(time)));
    }
    std::ranges::sort(ticks);
}

/// Where a bound between frames is first fitted: halfway through each gap that is long enough.
std::vector<double> middles_of(const FrameGrid& grid, std::span<const double> times) {
    std::vector<double> middles;
    for (std::size_t i = 0; i + 1 < times.size(); ++i) {
        if (grid.place_of(times[i + 1]) - grid.place_of(times[i]) > 0.02) {
            middles.push_back((times[i] + times[i + 1]) / 2);
        }
    }
    return middles;
}

/// Fits the clip on one grid, decodes and measures it, and fits again until the bound holds: more tightly,
/// and also at the times where it strayed.
std::optional<CompressedClip> pack_on(const Task& task, const FrameGrid& grid,
                                      const std::function<void(float)>& report) {
    const auto& [character, clip, options, yardstick] = task;
    const std::vector<double> promised = frames_and(clip, yardstick.keys());
    std::vector<double> cuts;
    add_ticks(grid, options.between_frames ? middles_of(grid, promised) : std::vector<double>(), cuts);
    int misses = 0;
    KeyCare care = options.between_frames ? KeyCare::Guarded : KeyCare::Plain;
    Stages stages = options.stages;
    float share = options.between_frames ? 0.9F : 0.998F;
    for (int tries = 0; tries < (options.between_frames ? kMostTriesBetweenFrames : kMostTries); ++tries) {
        std::vector<double> times;
        std::ranges::merge(promised, cuts, std::back_inserter(times));
        std::vector<Moment> moments = moments_on(grid, times, care);
        require_few_enough(character, clip, static_cast<double>(moments.size()));
        const FitInput input{character,
                             yardstick,
                             grid,
                             read_tracks(character, clip, yardstick.raw_sampler(), grid, moments),
                             stages,
                             options.error_mm / 1000,
                             report,
                             std::move(moments),
                             grid.fps() != clip.fps ? std::optional(grid.fps()) : std::nullopt};
        CompressedClip result{{clip.name, clip.take, clip.source, clip.duration, clip.fps}};
        result.clip.first_frame = clip.first_frame;
        result.clip.packed = fit_clip(input, share);
        ClipErrors errors = yardstick.measure(result.clip, cuts);
        if (errors.with_rounding_mm <= options.error_mm && errors.strays.empty()) {
            result.errors = std::move(errors.frames);
            result.between_frames_mm = errors.between_frames_mm;
            return result;
        }
        if (errors.with_rounding_mm > options.error_mm && care != KeyCare::Held &&
            !yardstick.keys().empty()) {
            care = care == KeyCare::Plain ? KeyCare::Guarded : KeyCare::Held;
            stages.spline =
                stages.spline && care != KeyCare::Held;  // It would overshoot between two equal keys.
            continue;
        }
        add_ticks(grid, errors.strays, cuts);
        share *= errors.with_rounding_mm <= options.error_mm
                     ? 0.97F
                     : std::max(options.error_mm / errors.with_rounding_mm, 0.2F) *
                           (0.97F - 0.15F * static_cast<float>(std::min(misses++, 5)));
    }
    return std::nullopt;
}

/// Throws `Failure` where it cannot keep the bound.
CompressedClip pack(const Character& character, const Clip& clip, const CompressionOptions& options,
                    const KeepGoing& keep_going) {
    const double frames = FrameGrid::spans_in(clip) + 1;
    require_few_enough(character, clip, frames);
    const Yardstick yardstick(character, clip, options);
    bool is_possible = true;
    for (std::size_t joint = 0; joint < character.skeleton.size(); ++joint) {
        is_possible = is_possible && 1000 * yardstick.rounding(joint) < options.error_mm;
    }
    const Clip keyed = clip.packed.empty() ? Clip() : unpacked(character, clip);
    const Task task{character, clip.packed.empty() ? clip : keyed, options, yardstick};
    const std::vector<FrameGrid> grids = grids_for(clip, yardstick.keys(), options.between_frames);
    std::optional<CompressedClip> best;
    for (std::size_t i = 0; i < grids.size() && is_possible; ++i) {
        const auto report = [&](float done) {
            if (keep_going &&
                !keep_going((static_cast<float>(i) + done) / static_cast<float>(grids.size()))) {
                throw Failure({.kind = ErrorKind::Cancelled});
            }
        };
        const bool fits_in_memory = i == 0 || is_few_enough(character, clip, 2.0 * grids[i].frames());
        std::optional<CompressedClip> one = fits_in_memory ? pack_on(task, grids[i], report) : std::nullopt;
        if (one && (!best || one->clip.packed.size() < best->clip.packed.size())) {
            best = std::move(one);
        }
    }
    if (!best && is_possible && (options.between_frames || !yardstick.keys().empty())) {
        fail(fmt::format("it moves too abruptly between frames to be kept within {:g} mm", options.error_mm),
             "Allow more error, or export it with a key on each frame.");
    }
    if (!best) {
        fail(fmt::format("32-bit floats cannot keep it within {:g} mm", options.error_mm),
             "Allow more error, or move it nearer to the origin.");
    }
    return std::move(*best);
}

}  // namespace

std::size_t CompressedClip::worst_frame() const {
    return std::ranges::max_element(errors, {}, &FrameError::millimetres) - errors.begin();
}

std::optional<CompressedClip> compress_clip(const Character& character, const Clip& clip,
                                            const CompressionOptions& options, const KeepGoing& keep_going) {
    CompressedClip result;
    const Status packed = catching({}, [&] {
        result = pack(character, clip, options, keep_going);
        if (!clip.packed.empty() && clip.packed.size() <= result.clip.packed.size()) {
            fail("it is compressed already, and no smaller for this bound", "Start from its source file.");
        }
        return Done{};
    });
    if (!packed && packed.error().kind == ErrorKind::Cancelled) {
        return std::nullopt;
    }
    if (!packed) {
        result = {.clip = clip, .why_left = packed.error().message()};
    }
    result.raw_bytes = raw_size(character, clip);
    result.bytes = encoded_size(result.clip);
    return result;
}

void compress_clips(const Character& character, std::span<const std::size_t> indices,
                    const CompressionOptions& options, CompressedClips& results,
                    const KeepGoing& keep_going) {
    results.resize(character.clips.size());
    const auto weight = [&](std::size_t clip) { return FrameGrid::spans_in(character.clips[clip]) + 1; };
    // The longest start first, so that no core waits long for the last.
    std::vector<std::size_t> order(indices.begin(), indices.end());
    std::ranges::sort(order, std::greater(), weight);
    double total = 0.0;
    std::ranges::for_each(order, [&](std::size_t clip) { total += weight(clip); });
    std::atomic<std::size_t> next = 0;
    std::mutex reporting;
    double done = 0.0;
    tbb::parallel_for(std::size_t{0}, order.size(), [&](std::size_t) {
        const std::size_t clip = order[next++];
        float counted = 0.0F;
        const auto advance = [&](float own) {
            const std::scoped_lock lock(reporting);
            const float before = std::exchange(counted, std::max(counted, own));
            const double all = done += (counted - before) * weight(clip) / total;
            return !keep_going || keep_going(static_cast<float>(all));
        };
        if (auto result = advance(0.0F) ? compress_clip(character, character.clips[clip], options, advance)
                                        : std::nullopt) {
            results[clip] = std::make_shared<const CompressedClip>(std::move(*result));
            advance(1.0F);
        }
    });
}

CompressionTotals totals_of(const CompressedClips& clips) {
    CompressionTotals totals;
    for (const auto& one : clips) {
        if (one) {
            totals = {totals.raw_bytes + one->raw_bytes, totals.bytes + one->bytes,
                      std::max(totals.max_error_mm, one->max_error_mm())};
        }
    }
    return totals;
}

Character with_clips(Character character, const CompressedClips& clips) {
    for (std::size_t i = 0; i < clips.size(); ++i) {
        if (clips[i]) {
            character.clips[i] = clips[i]->clip;
        }
    }
    return character;
}

}  // namespace sinew
