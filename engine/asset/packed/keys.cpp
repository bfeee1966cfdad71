#include "engine/asset/packed/keys.h"

#include <bit>

namespace sinew {
namespace {

// The largest component of a unit quaternion follows from the others, and none of those exceeds this.
constexpr float kRootOfHalf = 0.70710678F;
constexpr std::array<std::uint8_t, 4> kSmallestThreeWidths = {15, 15, 16, 2};

/// It has an odd number of levels, so that zero is one of them.
Ladder smallest_three_ladder(int field) {
    const std::uint8_t width = kSmallestThreeWidths[field];
    return {-kRootOfHalf, kRootOfHalf / static_cast<float>(mask_of(width - 1)), width};
}

Levels to_smallest_three(const glm::vec4& q) {
    int largest = 0;
    for (int i = 1; i < 4; ++i) {
        largest = std::abs(q[i]) > std::abs(q[largest]) ? i : largest;
    }
    Levels levels{0, 0, 0, static_cast<std::uint32_t>(largest)};
    for (int i = 0; i < 3; ++i) {
        levels[i] =
            smallest_three_ladder(i).level_of(q[(largest + 1 + i) % 4] * (q[largest] < 0.0F ? -1.0F : 1.0F));
    }
    return levels;
}

glm::vec4 from_smallest_three(const Levels& levels) {
    const auto largest = static_cast<int>(levels[3]);
    glm::vec4 q(0.0F);
    for (int i = 0; i < 3; ++i) {
        q[(largest + 1 + i) % 4] = smallest_three_ladder(i).value_of(static_cast<float>(levels[i]));
    }
    q[largest] = std::sqrt(std::max(1 - glm::dot(q, q), 0.0F));
    return q;
}

/// The slope of the parabola through three keys, at the middle one, as change over the near span:
/// Catmull-Rom's tangent for knots that are not evenly spaced.
glm::vec4 tangent(const glm::vec4& near_change, float near_ticks, const glm::vec4& far_change,
                  float far_ticks) {
    return far_ticks == 0.0F ? near_change
                             : glm::mix(near_change, far_change * (near_ticks / far_ticks),
                                        near_ticks / (near_ticks + far_ticks));
}

}  // namespace

TrackCodec::TrackCodec(const TrackHeader& stored_as, const glm::vec4& rest)
    : header(stored_as), chart(stored_as, rest) {
    for (int i = 0; i < 4; ++i) {
        if (header.precision == Precision::Float) {
            widths[i] = i < header.slot.components() ? 32 : 0;
        } else if (header.holds_quaternions()) {
            widths[i] = kSmallestThreeWidths[i];
        } else if (i < 3) {
            widths[i] = header.ladders[i].width;
        }
        value_bits += widths[i];
    }
}

Levels TrackCodec::levels_of(const glm::vec4& point) const {
    if (header.precision == Precision::Float) {
        return std::bit_cast<Levels>(point);
    }
    const auto& [x, y, z] = header.ladders;
    return header.holds_quaternions() ? to_smallest_three(point)
                                      : Levels{x.level_of(point.x), y.level_of(point.y), z.level_of(point.z)};
}

glm::vec4 TrackCodec::point_at(const Levels& levels) const {
    if (header.precision == Precision::Float) {
        return std::bit_cast<glm::vec4>(levels);
    }
    if (header.holds_quaternions()) {
        return from_smallest_three(levels);
    }
    const auto channel = [&](int i) { return header.ladders[i].value_of(static_cast<float>(levels[i])); };
    return {channel(0), channel(1), channel(2), 0.0F};
}

void TrackCodec::write(const Levels& levels, BitWriter& bits) const {
    for (std::size_t i = 0; i < levels.size(); ++i) {
        bits.field(levels[i], widths[i]);
    }
}

Levels TrackCodec::read(const char* bytes, std::size_t position) const {
    Levels levels;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        levels[i] = bits_at(bytes, position, widths[i]);
        position += widths[i];
    }
    return levels;
}

void KeySpan::bend(glm::vec4 before, std::uint32_t ticks_before, glm::vec4 after, std::uint32_t ticks_after) {
    if (turns_) {
        before = on_side_of(before, from_.point);
        to_.point = on_side_of(to_.point, from_.point);
        after = on_side_of(after, to_.point);
    }
    const glm::vec4 change = to_.point - from_.point;
    const auto ticks = static_cast<float>(to_.tick - from_.tick);
    leaving_ = tangent(change, ticks, from_.point - before, static_cast<float>(ticks_before));
    arriving_ = tangent(change, ticks, after - to_.point, static_cast<float>(ticks_after));
    is_curved_ = true;
}

glm::vec4 KeySpan::point_at(double tick) const {
    if (to_.tick == from_.tick) {
        return from_.point;
    }
    const auto t = static_cast<float>(std::max(tick - from_.tick, 0.0) / (to_.tick - from_.tick));
    if (is_curved_) {
        const glm::vec4 point = hermite(from_.point, leaving_, to_.point, arriving_, t);
        return turns_ ? to_value(glm::normalize(to_rotation(point))) : point;
    }
    return turns_ ? to_value(interpolate_rotation(to_rotation(from_.point), to_rotation(to_.point), t))
                  : from_.point + (to_.point - from_.point) * t;
}

}  // namespace sinew
