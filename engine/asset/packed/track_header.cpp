#include "engine/asset/packed/track_header.h"

#include <bit>

#include "engine/asset/limits.h"
#include "engine/asset/packed/frame_grid.h"

namespace sinew {
namespace {

constexpr float kCoarseSteps = 127.0F;

void transfer(std::optional<CoarseTurn>& turn, auto& bits) {
    bool is_set = turn.has_value();
    bits.field(is_set, 1);
    if (is_set) {
        turn = turn.value_or(CoarseTurn());
        bits.field(turn->bits, 26);
    }
}

void transfer_chart(TrackHeader& header, auto& bits) {
    const bool moves = header.coding != Coding::Constant;
    if (moves && header.slot.part == Part::Rotation) {
        transfer(header.centre, bits);
    }
    if (moves && header.slot.part <= Part::Rotation) {
        transfer(header.axes, bits);
    }
    for (int channel = 0; channel < header.slot.channels(); ++channel) {
        Ladder& ladder = header.ladders[channel];
        bool is_as_before = channel > 0 && ladder.step_code == header.ladders[channel - 1].step_code;
        if (channel > 0) {
            bits.field(is_as_before, 1);
        }
        if (is_as_before) {
            ladder.step_code = header.ladders[channel - 1].step_code;
        } else {
            bits.field(ladder.step_code, 8);
        }
        bits.whole(ladder.steps_to_origin);
        bits.field(ladder.width, moves ? 5 : 0);
        bool has_waves = ladder.has_waves;
        bits.field(has_waves, header.coding == Coding::Waves ? 1 : 0);
        ladder = Ladder::variable(ladder.step_code, ladder.steps_to_origin, ladder.width);
        ladder.has_waves = has_waves;
    }
}

/// The layout, for writing and for reading.
void transfer(TrackHeader& header, std::uint32_t spans, auto& bits) {
    bits.field(header.coding, 3);
    if (header.coding == Coding::Waves) {
        header.precision = Precision::Variable;
        bits.field(header.is_curved, 1);
    } else {
        bits.field(header.precision, 2);
    }
    if (header.has_chart()) {
        transfer_chart(header, bits);
    } else if (header.precision == Precision::Sixteen && !header.holds_quaternions()) {
        for (int channel = 0; channel < header.slot.channels(); ++channel) {
            bits.real(header.ladders[channel].origin);
            bits.real(header.ladders[channel].step);
            header.ladders[channel].width = 16;
        }
    }
    if (header.coding != Coding::Constant && header.coding != Coding::Waves) {
        bits.field(header.timing, 2);
        if (header.timing == Timing::EveryFrame) {
            header.key_count = spans + 1;
        } else {
            bits.count(header.key_count);
        }
        bits.field(header.loops, header.coding == Coding::Spline ? 1 : 0);
    }
}

}  // namespace

float step_of(int code) {
    constexpr std::array kQuarterOctaves = {1.0F, 1.18920712F, 1.41421356F, 1.68179283F};
    return std::ldexp(kQuarterOctaves[code % 4], code / 4 - kUnitStepCode / 4);
}

Ladder Ladder::variable(int step_code, std::int32_t steps_to_origin, unsigned width) {
    const float step = step_of(step_code);
    return {step * static_cast<float>(steps_to_origin), step, static_cast<std::uint8_t>(width),
            static_cast<std::uint8_t>(step_code), steps_to_origin};
}

std::uint32_t Ladder::level_of(float value) const {
    const float level = step > 0.0F ? std::rint((value - origin) / step) : 0.0F;
    return level > 0.0F ? static_cast<std::uint32_t>(std::min(level, static_cast<float>(mask_of(width)))) : 0;
}

CoarseTurn CoarseTurn::nearest(const glm::quat& rotation) {
    const glm::vec4 value = to_value(rotation);
    int largest = 0;
    for (int i = 1; i < 4; ++i) {
        largest = std::abs(value[i]) > std::abs(value[largest]) ? i : largest;
    }
    CoarseTurn turn{static_cast<std::uint32_t>(largest)};
    for (int i = 0; i < 3; ++i) {
        const long level = std::lround(kCoarseSteps * (1 + value[(largest + 1 + i) % 4] / value[largest]));
        turn.bits |= (static_cast<std::uint32_t>(level) & 0xFFU) << (2 + 8 * i);
    }
    return turn;
}

glm::quat CoarseTurn::rotation() const {
    const int largest = static_cast<int>(bits % 4);
    glm::vec4 value(1.0F);
    for (int i = 0; i < 3; ++i) {
        value[(largest + 1 + i) % 4] = static_cast<float>(bits >> (2 + 8 * i) & 0xFFU) / kCoarseSteps - 1;
    }
    return to_rotation(glm::normalize(value));
}

unsigned TrackHeader::time_bits(std::uint32_t spans) const {
    return timing == Timing::EveryFrame
               ? 0
               : std::bit_width(spans * (timing == Timing::Ticks ? kTicksPerFrame : 1) | 1U);
}

void write_header(TrackHeader header, std::uint32_t spans, BitWriter& bits) {
    transfer(header, spans, bits);
}

TrackHeader read_header(Slot slot, std::uint32_t spans, BitReader& bits) {
    TrackHeader header{slot};
    transfer(header, spans, bits);
    require_sound(header.coding <= Coding::Waves && header.precision <= Precision::Variable &&
                      header.timing <= Timing::Ticks,
                  "a track of an unknown kind");
    require_sound(header.key_count > 0 && (header.coding != Coding::Waves || spans > 0), "an empty track");
    for (const Ladder& ladder : header.ladders) {
        require_sound(ladder.width <= kWidestLevel && std::abs(ladder.origin) <= limits::kMagnitude &&
                          std::abs(ladder.step) <= limits::kMagnitude,
                      "a range that is no number");
    }
    return header;
}

void require_sound(bool holds, const char* what) {
    if (!holds) {
        fail(std::string("the file is damaged: a compressed clip has ") + what,
             "Compress it again from its source.");
    }
}

}  // namespace sinew
