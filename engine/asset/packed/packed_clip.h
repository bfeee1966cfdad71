#pragma once

#include <span>

#include "engine/asset/packed/coded_track.h"

namespace sinew {

struct PackedTrack {
    TrackCodec codec;
    /// The bit offset of its first keyframe; for DST coding, within a row of block ends.
    std::size_t position = 0;
    unsigned time_bits = 0;
    std::size_t bits = 0;  ///< Its total size in the clip.
    std::vector<Correction> corrections;
};

/// The DST block and basis values for one time. Positions are bit offsets from the clip's start.
struct WavePlace {
    alignas(64) std::array<WaveRow, 2> heights;  ///< The basis values for linear tracks, and for cubic ones.
    std::uint32_t length;                        ///< The block's length in frame intervals.
    float share;                                 ///< The time within the block, from 0 to 1.
    std::array<std::size_t, 2> ends;
    std::size_t heads;
    std::size_t levels;
};

/// A compressed clip, with its headers read and any range coding undone. All else is decoded from the bytes
/// each time that it is asked for, and nothing depends on earlier frames.
class PackedClip {
public:
    /// Checks all that decoding relies on, and throws `Failure`.
    PackedClip(const Character& character, const Clip& clip);

    /// The bytes are padded, so that a load may reach past their end.
    [[nodiscard]] const char* bytes() const { return bytes_.data(); }
    /// The frames that it is stored at, which need not be the clip's.
    [[nodiscard]] const FrameGrid& grid() const { return grid_; }
    /// The tracks in the order of their slots. A slot without one keeps its rest value.
    [[nodiscard]] std::span<const PackedTrack> tracks() const { return tracks_; }

    /// Decodes the value of each track. This is the scalar reference.
    [[nodiscard]] std::vector<glm::vec4> decode(double time) const;

    // These two are for tracks that are not DST-coded.
    [[nodiscard]] Key key(const PackedTrack& track, std::uint32_t index) const;
    /// `place` counts frames, and `tick` is what the grid gives for the same time.
    [[nodiscard]] glm::vec4 keyed_value(const PackedTrack& track, double place, std::uint32_t tick) const;

    // For these three the clip must have DST-coded tracks.
    [[nodiscard]] WavePlace wave_place(double place) const;
    /// The point of such a track where a block starts, or where the last one ends.
    [[nodiscard]] glm::vec4 block_end(const PackedTrack& track, std::uint32_t end) const;
    /// The coefficients of a block, for each of the clip's tracks and its channels.
    [[nodiscard]] std::vector<std::array<CodedWaves, 3>> block_waves(std::uint32_t block) const;

private:
    void check_keys(const PackedTrack& track) const;
    void read_rate(const Clip& clip, BitReader& bits);
    void expand_waves(std::size_t position, std::string_view packed);
    void check_waves(BitReader& bits, bool counts_bits);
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
