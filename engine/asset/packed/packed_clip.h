#pragma once

#include <span>

#include "engine/asset/packed/keys.h"
#include "engine/asset/packed/waves.h"

namespace sinew {

struct PackedTrack {
    TrackCodec codec;
    std::size_t position = 0;  ///< Of its first key; for waves, within a row of ends.
    unsigned time_bits = 0;
    std::size_t bits = 0;  ///< All that it takes of the clip.
};

/// Where one time lies among the waves. Positions count bits from the clip's start.
struct WavePlace {
    alignas(64) std::array<WaveRow, 2> heights;  ///< For straight tracks, and for curved ones.
    std::uint32_t length;                        ///< Of the block.
    float share;                                 ///< From its first end to its second.
    std::array<std::size_t, 2> ends;
    std::size_t heads;
    std::size_t levels;
};

/// A compressed clip, with its headers read. All else is decoded from the bytes each time that it is asked
/// for, and nothing depends on earlier frames.
class PackedClip {
public:
    /// Checks all that decoding relies on, and throws `Failure`.
    PackedClip(const Character& character, const Clip& clip);

    /// Beyond its end there is room for the longest SIMD load.
    [[nodiscard]] const char* bytes() const { return bytes_.data(); }
    [[nodiscard]] const FrameGrid& grid() const { return grid_; }
    /// In the order of their slots. One that is left out keeps its rest value.
    [[nodiscard]] std::span<const PackedTrack> tracks() const { return tracks_; }

    /// The value of each track, in plain code.
    [[nodiscard]] std::vector<glm::vec4> decode(double time) const;

    // For a track of any coding but waves.
    [[nodiscard]] Key key(const PackedTrack& track, std::uint32_t index) const;
    /// `place` counts frames, and `tick` is what the grid gives for the same time.
    [[nodiscard]] glm::vec4 keyed_value(const PackedTrack& track, double place, std::uint32_t tick) const;

    /// For a clip that has waves.
    [[nodiscard]] WavePlace wave_place(double place) const;

private:
    void check_keys(const PackedTrack& track) const;
    void check_waves(BitReader& bits);
    [[nodiscard]] std::uint32_t tick_of(const PackedTrack& track, std::uint32_t index) const;

    std::string bytes_;
    FrameGrid grid_;
    std::vector<PackedTrack> tracks_;

    std::size_t ends_ = 0;
    std::size_t row_bits_ = 0;
    std::size_t directory_ = 0;
    unsigned entry_bits_ = 0;
    std::size_t bodies_ = 0;
    std::size_t head_bits_ = 0;
};

}  // namespace sinew
