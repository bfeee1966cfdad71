#pragma once

#include <functional>
#include <memory>

#include "engine/compress/yardstick.h"

namespace sinew {

struct CompressedClip {
    Clip clip;
    std::size_t raw_bytes = 0;  ///< Forty for each joint and frame, and four for each property that moves.
    std::size_t bytes = 0;      ///< All that it takes in a `.sinew` file.
    std::vector<FrameError> errors;  ///< At each frame, as decoded. Empty if it is left as it was.
    float between_frames_mm = 0.0F;
    std::string why_left;  ///< Why it is left as it was, and what would help; or empty.

    [[nodiscard]] std::size_t worst_frame() const;
    [[nodiscard]] float max_error_mm() const {
        return errors.empty() ? 0.0F : errors[worst_frame()].millimetres;
    }
};

/// Told how much is done, from 0 to 1, often and from any thread. The work stops when it returns false.
using KeepGoing = std::function<bool(float done)>;

/// The bound is a promise: the result is decoded and measured, and a clip that cannot keep it is left as it
/// is. There is no result only if the work was stopped.
std::optional<CompressedClip> compress_clip(const Character& character, const Clip& clip,
                                            const CompressionOptions& options,
                                            const KeepGoing& keep_going = {});

/// One entry for each clip of a character. It is null until that is compressed.
using CompressedClips = std::vector<std::shared_ptr<const CompressedClip>>;

/// Fills in the entries at `indices`, on all cores. Those that were finished stay if the work is stopped.
void compress_clips(const Character& character, std::span<const std::size_t> indices,
                    const CompressionOptions& options, CompressedClips& results,
                    const KeepGoing& keep_going = {});

struct CompressionTotals {
    std::size_t raw_bytes = 0;
    std::size_t bytes = 0;
    float max_error_mm = 0.0F;
};

/// Of those that are compressed so far.
CompressionTotals totals_of(const CompressedClips& clips);

/// The character with these in place of its own clips.
Character with_clips(Character character, const CompressedClips& clips);

}  // namespace sinew
