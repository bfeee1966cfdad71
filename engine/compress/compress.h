#pragma once

#include <functional>
#include <memory>

#include "engine/compress/yardstick.h"

namespace sinew {

struct CompressedClip {
    Clip clip;
    std::size_t raw_bytes = 0;  ///< Forty for each joint and frame, and four for each property that moves.
    std::size_t bytes = 0;      ///< The clip's size in a `.sinew` file.
    /// The decoded error at each frame, or at a source key beside it if that is worse. Empty if the clip is
    /// left uncompressed.
    std::vector<FrameError> errors;
    float between_frames_mm = 0.0F;  ///< The worst error that was found between frames and keys.
    std::string why_left;  ///< Why the clip is left uncompressed, and what would help. Empty otherwise.

    [[nodiscard]] std::size_t worst_frame() const;
    [[nodiscard]] float max_error_mm() const {
        return errors.empty() ? 0.0F : errors[worst_frame()].millimetres;
    }
};

/// A progress callback, called often and from any thread with 0 to 1. Returning false cancels.
using KeepGoing = std::function<bool(float done)>;

/// It works on all cores, and the result does not depend on their number. The error bound is guaranteed, at
/// every frame and at every key of the source: the result is decoded and measured, and a clip that cannot
/// meet it is left uncompressed. There is no result only if the work was cancelled.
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

/// Sums the clips that are compressed so far.
CompressionTotals totals_of(const CompressedClips& clips);

/// Returns the character with the compressed clips in place of its own.
Character with_clips(Character character, const CompressedClips& clips);

}  // namespace sinew
