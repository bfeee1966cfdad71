#pragma once

#include <span>

#include "engine/asset/packed/keys.h"
#include "engine/asset/packed/waves.h"

// Writing a compressed clip, as docs/sinew-file.md describes it. packed_clip.h reads it.
namespace sinew {

struct CodedKey {
    std::uint32_t tick = 0;
    Levels levels{};
};

/// The quantized DST coefficients of one channel in one block.
struct CodedWaves {
    std::uint16_t profile = 0;
    std::uint8_t step = 0;
    std::array<std::uint32_t, kLongestBlock> levels{};
};

/// What a DST-coded track adds to its point at a tick between two frames, where the source has a key that the
/// frames do not foretell. It fades linearly to the corrections or frames on either side.
struct Correction {
    static constexpr float kUnit = 1.0F / 16;  ///< Of its levels, in the steps of their channels.

    std::uint32_t tick = 0;
    std::array<std::int16_t, 3> levels{};

    /// The number of low bits that are zero in all its levels, up to 7. They are not stored.
    [[nodiscard]] unsigned coarseness() const;
    /// About what it takes in the file.
    [[nodiscard]] std::size_t bits() const;
};

/// The sum of a track's corrections, which are in order, in the steps of its channels.
glm::vec3 correction_at(std::span<const Correction> corrections, double tick);

struct CodedTrack {
    TrackCodec codec;
    std::vector<CodedKey> keys;  ///< In a DST-coded track these are the ends of the blocks.
    std::vector<std::array<CodedWaves, 3>> blocks;
    std::vector<Correction> corrections;
};

/// The bits that the track adds to its clip, before any range coding.
std::size_t bits_of(const CodedTrack& track, std::uint32_t spans);

/// Those of its coefficients and corrections in one block.
std::size_t bits_in_block(const CodedTrack& track, std::uint32_t block, std::uint32_t spans);

/// The tracks may come in any order. `own_fps` is the rate of their frames, if that is not the clip's. The
/// DST blocks are range-coded if that is smaller, or if there are corrections or such a rate.
std::string assemble_clip(std::vector<CodedTrack> tracks, std::size_t joints, std::uint32_t spans,
                          std::optional<double> own_fps = {});

/// Appends the directory and the blocks of these DST-coded tracks, in their fixed widths.
void write_blocks(std::span<const CodedTrack* const> tracks, const Blocks& blocks, BitWriter& bits);

/// A range-coded clip begins with this byte. No other does, since it would say that something moves, and that
/// there are no tracks.
constexpr std::uint32_t kRangeCodedMark = 3;

}  // namespace sinew
