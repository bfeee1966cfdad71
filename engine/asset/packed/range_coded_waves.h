#pragma once

#include "engine/asset/packed/coded_track.h"

// The blocks and corrections of a clip's DST-coded tracks, range-coded. docs/sinew-file.md has the layout.
namespace sinew {

/// It leaves the tracks as they are.
std::string encode_waves(std::span<CodedTrack* const> tracks, std::uint32_t spans);

/// Fills in tracks that have their headers, and returns the bytes that each took. Throws `Failure`.
std::vector<std::size_t> decode_waves(std::string_view bytes, std::span<CodedTrack* const> tracks,
                                      std::uint32_t spans);

}  // namespace sinew
