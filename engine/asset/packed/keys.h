#pragma once

#include "engine/asset/packed/chart.h"
#include "engine/asset/packed/frame_grid.h"

namespace sinew {

/// A quantized keyframe value: up to four integers.
using Levels = std::array<std::uint32_t, 4>;

/// Quantizes and dequantizes a track. It converts between values, the points that are interpolated, and the
/// stored integers ("levels"). A point is in the track's chart, or is the value itself if there is none.
class TrackCodec {
public:
    TrackCodec(const TrackHeader& stored_as, const glm::vec4& rest);

    [[nodiscard]] glm::vec4 point_of(const glm::vec4& value) const {
        return header.has_chart() ? to_value(chart.point_of(value)) : value;
    }
    [[nodiscard]] glm::vec4 value_at(const glm::vec4& point) const {
        return header.has_chart() ? chart.value_at(point) : point;
    }
    [[nodiscard]] Levels levels_of(const glm::vec4& point) const;
    [[nodiscard]] glm::vec4 point_at(const Levels& levels) const;

    void write(const Levels& levels, BitWriter& bits) const;
    [[nodiscard]] Levels read(const char* bytes, std::size_t position) const;

    TrackHeader header;
    Chart chart;
    std::array<std::uint8_t, 4> widths{};
    unsigned value_bits = 0;
};

struct Key {
    std::uint32_t tick = 0;
    glm::vec4 point{0.0F};
};

/// The curve from one keyframe to the next. Two keyframes at one tick make a discontinuity.
class KeySpan {
public:
    /// `key_at` gives any of the header's keys. After the last, the curve holds.
    template <class KeyAt>
    KeySpan(const TrackHeader& header, std::uint32_t index, const KeyAt& key_at)
        : from_(key_at(index)), to_(from_), turns_(header.holds_quaternions()) {
        const std::uint32_t last = header.key_count - 1;
        if (index == last || header.coding < Coding::Linear) {
            return;
        }
        to_ = key_at(index + 1);
        if (header.coding == Coding::Spline && to_.tick > from_.tick) {
            const bool is_first = index == 0;
            const bool is_last = index + 1 == last;
            const Key before = is_first && !header.loops ? from_ : key_at(is_first ? last - 1 : index - 1);
            const Key after = is_last && !header.loops ? to_ : key_at(is_last ? 1 : index + 2);
            bend(before.point, (is_first && header.loops ? key_at(last).tick : from_.tick) - before.tick,
                 after.point, after.tick - (is_last && header.loops ? 0 : to_.tick));
        }
    }

    [[nodiscard]] glm::vec4 point_at(double tick) const;

private:
    /// Takes tangents from the keys on either side, which lie so many ticks away.
    void bend(glm::vec4 before, std::uint32_t ticks_before, glm::vec4 after, std::uint32_t ticks_after);

    Key from_;
    Key to_;
    bool turns_;
    bool is_curved_ = false;
    glm::vec4 leaving_{0.0F};
    glm::vec4 arriving_{0.0F};
};

}  // namespace sinew
