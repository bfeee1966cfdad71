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

struct CodedTrack {
    TrackCodec codec;
    std::vector<CodedKey> keys;  ///< In a DST-coded track these are the ends of the blocks.
    std::vector<std::array<CodedWaves, 3>> blocks;
};

/// The bits that the track adds to its clip.
std::size_t bits_of(const CodedTrack& track, std::uint32_t spans);

/// The tracks may come in any order.
std::string assemble_clip(std::vector<CodedTrack> tracks, std::size_t joints, std::uint32_t spans);

}  // namespace sinew
