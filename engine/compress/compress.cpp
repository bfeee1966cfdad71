#include "engine/compress/compress.h"

#include <atomic>

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include "engine/asset/character_file.h"
#include "engine/asset/packed/unpack.h"
#include "engine/compress/fit_clip.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

/// Joints and shapes times frames. Each takes about 200 bytes while the work runs.
constexpr double kMostSamples = 4e6;
constexpr int kMostTries = 6;

/// Where there are bones, the nodes around them are not counted, though what they do is stored.
std::size_t raw_size(const Character& character, const Clip& clip) {
    const std::size_t bones = std::ranges::count(character.skeleton.kinds, JointKind::Bone);
    const std::size_t per_frame =
        40 * (bones > 0 ? bones : character.skeleton.size()) +
        4 * std::ranges::count_if(clip.properties, std::not_fn(&Track<float>::is_constant));
    return per_frame * static_cast<std::size_t>(FrameGrid::spans_in(clip) + 1);
}

/// Throws `Failure` where it cannot keep the bound.
void pack(const Character& character, const Clip& clip, const CompressionOptions& options,
          const KeepGoing& keep_going, CompressedClip& result) {
    const double frames = FrameGrid::spans_in(clip) + 1;
    if (frames > FrameGrid::kMostSpans ||
        frames * static_cast<double>(character.skeleton.size() + clip.properties.size()) > kMostSamples) {
        fail(fmt::format("its {} frames are too many for this rig",
                         with_thousands(static_cast<std::size_t>(frames))),
             "Cut it into shorter clips.");
    }
    const Yardstick yardstick(character, clip, options);
    bool is_possible = true;
    for (std::size_t joint = 0; joint < character.skeleton.size(); ++joint) {
        is_possible = is_possible && 1000 * yardstick.rounding(joint) < options.error_mm;
    }
    const auto report = [&](float done) {
        if (keep_going && !keep_going(done)) {
            throw Failure({.kind = ErrorKind::Cancelled});
        }
    };
    const Clip keyed = clip.packed.empty() ? Clip() : unpacked(character, clip);
    const FitInput input{character,       yardstick,
                         FrameGrid(clip), read_tracks(character, clip.packed.empty() ? clip : keyed),
                         options.stages,  options.error_mm / 1000,
                         report};
    float share = 0.998F;
    for (int tries = 0; tries < kMostTries && is_possible; ++tries) {
        result.clip = {clip.name, clip.take, clip.source, clip.duration, clip.fps};
        result.clip.first_frame = clip.first_frame;
        result.clip.packed = fit_clip(input, share);
        ClipErrors errors = yardstick.measure(result.clip);
        if (errors.with_rounding_mm <= options.error_mm) {
            result.errors = std::move(errors.frames);
            result.between_frames_mm = errors.between_frames_mm;
            return;
        }
        share *= std::max(options.error_mm / errors.with_rounding_mm, 0.2F) *
                 (0.97F - 0.15F * static_cast<float>(tries));
    }
    fail(fmt::format("32-bit floats cannot keep it within {:g} mm", options.error_mm),
         "Allow more error, or move it nearer to the origin.");
}

}  // namespace

std::size_t CompressedClip::worst_frame() const {
    return std::ranges::max_element(errors, {}, &FrameError::millimetres) - errors.begin();
}

std::optional<CompressedClip> compress_clip(const Character& character, const Clip& clip,
                                            const CompressionOptions& options, const KeepGoing& keep_going) {
    CompressedClip result{.raw_bytes = raw_size(character, clip)};
    const Status packed = catching({}, [&] {
        pack(character, clip, options, keep_going, result);
        if (!clip.packed.empty() && clip.packed.size() <= result.clip.packed.size()) {
            fail("it is compressed already, and no smaller for this bound", "Start from its source file.");
        }
        return Done{};
    });
    if (!packed && packed.error().kind == ErrorKind::Cancelled) {
        return std::nullopt;
    }
    if (!packed) {
        result = {.clip = clip, .raw_bytes = result.raw_bytes, .why_left = packed.error().message()};
    }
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
    std::atomic<double> done = 0.0;
    tbb::parallel_for(std::size_t{0}, order.size(), [&](std::size_t) {
        const std::size_t clip = order[next++];
        float counted = 0.0F;
        const auto advance = [&](float own) {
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
