#pragma once

#include "engine/animation/pose.h"
#include "engine/asset/packed/packed_clip.h"

namespace sinew {

/// DST-coded tracks of a compressed clip, rearranged to be sampled eight channels at a time.
///
/// The file gives each channel its own bit widths, which makes it small, and slow to unpack. Here channels
/// that need about the same widths in a block lie side by side and share them. The coefficients stay the
/// integers that they were, so nothing is lost. No frame is kept, so seeking costs the same as playing.
struct WaveTable {
    static constexpr std::size_t kLanes = 8;
    /// So that a byte can name any channel, and the sums fit on the stack. A clip may need several tables.
    static constexpr std::size_t kMostTracks = 80;
    /// The widths that a coefficient may have in a tile, with its sign.
    static constexpr std::array<int, 6> kWidths = {4, 6, 8, 10, 16, 32};

    /// A word for each of eight channels, with as many of its coefficients as fit. The first is highest.
    using Tile = std::array<std::uint32_t, kLanes>;

    struct TilePlace {
        std::uint8_t first_lane;  ///< Among the block's lanes.
        std::uint8_t first_wave;  ///< `kLongestBlock` is added for tracks that are cubic between frames.
    };

    /// Channels are numbered group by group, and within a group first the X of all its tracks.
    static constexpr std::size_t channel_of(std::size_t track, std::size_t axis) {
        return (track / kLanes * 3 + axis) * kLanes + track % kLanes;
    }

    /// A channel that has coefficients in a block.
    struct Lane {
        std::uint8_t channel;
        std::uint8_t step;  ///< An index into `half_wave_steps`.
    };

    struct Block {
        std::uint32_t start = 0;  ///< Its first frame.
        std::uint32_t first_tile = 0;
        std::uint32_t first_lane = 0;
        std::array<std::uint16_t, kWidths.size()> tile_counts{};  ///< Its tiles are in order of width.
        std::uint16_t lane_count = 0;
        std::uint16_t length = 0;
    };

    using Row = std::array<float, kLanes>;

    /// The quantization steps and the `Chart` of eight tracks.
    struct Group {
        std::array<Row, 3> steps;
        std::array<Row, 16> value_from_point;  ///< Column-major.
        Row curvature;
    };

    /// The tracks' corrections: frame by frame, and within a frame track by track.
    struct Corrections {
        static constexpr std::uint16_t kIsFirst = kTicksPerFrame;  ///< Of its track, in its frame.
        static constexpr std::uint16_t kIsLast = 2 * kTicksPerFrame;

        std::vector<std::uint32_t> starts;  ///< For each frame. Empty if there are none.
        /// Each one's tick in its frame, with the flags above. One entry goes before them, and a vector
        /// after.
        std::vector<std::uint16_t> ticks;
        std::vector<std::array<std::int16_t, 4>> levels;  ///< The fourth is the index of its track.
    };

    std::vector<Slot> slots;  ///< Rotations come first.
    std::size_t rotation_count = 0;
    AlignedVector<Group> groups;
    AlignedVector<Row> ends;  ///< For each end of a block, the three channels of each group.
    std::vector<Block> blocks;
    std::vector<Lane> lanes;
    AlignedVector<Tile> tiles;
    std::vector<TilePlace> tile_places;
    Corrections corrections;

    /// The memory that it holds.
    [[nodiscard]] std::size_t bytes() const;
};

/// Makes as many tables as the clip's DST-coded tracks fill.
std::vector<WaveTable> make_wave_tables(const PackedClip& packed);

/// Sets the tables' tracks. `place` counts the frames of the clip's grid, which has `spans` between them.
void sample_wave_tables(std::span<const WaveTable> tables, std::uint32_t spans, double place, Pose& pose);

}  // namespace sinew
