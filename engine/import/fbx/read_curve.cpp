#include "engine/import/fbx/read_curve.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include "engine/asset/limits.h"
#include "engine/import/fbx/key_flags.h"

namespace sinew::fbx {
namespace {

using namespace curves;
using namespace key_flags;

/// What a run of keys shares. The data is this key's right slope, the next key's left slope and their two
/// weights; a TCB key keeps tension, continuity and bias there, and an automatic key its bias.
struct Attribute {
    std::uint32_t flags = 0;
    std::array<float, 4> data{};

    [[nodiscard]] bool has(std::uint32_t flag) const { return (flags & flag) != 0; }
    [[nodiscard]] double number(std::size_t index) const {
        return std::isfinite(data[index]) ? data[index] : 0.0;
    }

    [[nodiscard]] Segment segment() const {
        if (has(kConstant)) {
            return has(kConstantNext) ? Segment::JumpAtOnce : Segment::Hold;
        }
        return has(kCubic) ? Segment::Bezier : Segment::Line;
    }

    /// Both weights are packed into the bits of one float, in ten-thousandths.
    [[nodiscard]] double weight(std::uint32_t flag) const {
        if (!has(flag) || has(kTangentTcb)) {
            return Handle().weight;
        }
        const std::uint32_t packed =
            std::bit_cast<std::uint32_t>(data[2]) >> (flag == kWeightedRight ? 0U : 16U);
        return std::min((packed & 0xFFFFU) / 10000.0, 1.0);
    }
};

std::vector<Attribute> read_attributes(const Record& record, std::uint32_t file_version,
                                       std::size_t key_count) {
    const auto flags = record["KeyAttrFlags"].array<std::int32_t>();
    const auto runs = record["KeyAttrRefCount"].array<std::int32_t>();
    const Value& packed = record["KeyAttrDataFloat"].value();
    std::vector<float> data;
    if (packed.element == 'i' || (packed.kind == Value::Kind::TextArray && file_version >= 7200)) {
        for (const std::int32_t bits : read_array<std::int32_t>(packed)) {
            data.push_back(std::bit_cast<float>(bits));
        }
    } else {
        data = read_array<float>(packed);
    }
    data.resize(flags.size() * 4);
    std::vector<Attribute> attributes;
    for (std::size_t i = 0; i < std::min(flags.size(), runs.size()); ++i) {
        const Attribute attribute{static_cast<std::uint32_t>(flags[i]),
                                  {data[4 * i], data[4 * i + 1], data[4 * i + 2], data[4 * i + 3]}};
        attributes.resize(std::min(key_count, attributes.size() + std::max(runs[i], 0)), attribute);
    }
    attributes.resize(key_count);
    return attributes;
}

double secant(const Key& from, const Key& to) {
    return (to.value - from.value) / (to.time - from.time);
}

/// Kochanek and Bartels' tangents. An end key has one secant, which counts double.
void set_tcb_slopes(const Key* previous, Key& key, const Key* next, const Attribute& attribute) {
    const double tension = attribute.number(0);
    const double continuity = attribute.number(1);
    const double bias = attribute.number(2);
    const double share = (1 - tension) * (previous != nullptr && next != nullptr ? 0.5 : 1.0);
    const double from_previous = previous != nullptr ? share * (1 + bias) * secant(*previous, key) : 0.0;
    const double from_next = next != nullptr ? share * (1 - bias) * secant(key, *next) : 0.0;
    key.in.slope = (1 - continuity) * from_previous + (1 + continuity) * from_next;
    key.out.slope = (1 + continuity) * from_previous + (1 - continuity) * from_next;
}

/// Beyond 500 %, a bias also adds a slope that does not depend on the keys.
double slope_of_bias_alone(double bias) {
    const double excess = std::max(std::abs(bias) - 500, 0.0) / 100;
    return 40 * excess * excess;
}

/// `bias` is in percent, and leans the slope toward the secant after the key, or when negative before it.
double automatic_slope(const Key* previous, const Key& key, const Key* next, const Attribute& attribute,
                       double bias) {
    const auto is_level = [&](const Key* other) { return other != nullptr && other->value == key.value; };
    if (attribute.has(kClamp) && (is_level(previous) || is_level(next))) {
        return 0.0;
    }
    if (previous == nullptr || next == nullptr) {
        const Key* only = previous != nullptr ? previous : next;
        const double added = attribute.has(kTimeIndependent) ? 0.0 : slope_of_bias_alone(bias);
        return only == nullptr || attribute.has(kClampProgressive)
                   ? 0.0
                   : secant(key, *only) + std::copysign(added, bias);
    }
    const double before = secant(*previous, key);
    const double after = secant(key, *next);
    double slope = secant(*previous, *next);
    if (!attribute.has(kTimeIndependent)) {
        slope = std::lerp((before + after) / 2, bias > 0 ? after : before, std::abs(bias) / 100);
        slope += std::copysign(slope_of_bias_alone(bias), after >= before ? bias : -bias);
    }
    if (attribute.has(kClampProgressive)) {
        // No handle may pass the value of its neighbour, so the curve never overshoots.
        const double sign = slope < 0 ? -1.0 : 1.0;
        const auto steepest = [&](double to_neighbour, const Handle& handle) {
            return handle.weight > 0 ? std::max(sign * to_neighbour / handle.weight, 0.0) : 0.0;
        };
        slope = sign * std::min({std::abs(slope), steepest(before, key.in), steepest(after, key.out)});
    }
    return slope;
}

void set_tangents(std::vector<Key>& keys, const std::vector<Attribute>& attributes) {
    for (std::size_t i = 0; i < keys.size(); ++i) {
        Key& key = keys[i];
        const Attribute& attribute = attributes[i];
        const Key* previous = i > 0 ? &keys[i - 1] : nullptr;
        Key* next = i + 1 < keys.size() ? &keys[i + 1] : nullptr;
        Handle next_in;
        if (key.segment == Segment::Line && next != nullptr) {
            key.out.slope = next_in.slope = secant(key, *next);
        } else if (key.segment == Segment::Bezier && attribute.has(kTangentTcb)) {
            set_tcb_slopes(previous, key, next, attribute);
        } else if (key.segment == Segment::Bezier) {
            key.out = {attribute.number(0), attribute.weight(kWeightedRight)};
            next_in = {attribute.number(1), attribute.weight(kWeightedNextLeft)};
            if (!attribute.has(kTangentUser)) {
                key.in.slope = automatic_slope(previous, key, next, attribute, -key.in.slope);
                key.out.slope = automatic_slope(previous, key, next, attribute, key.out.slope);
            }
        }
        if (next != nullptr) {
            next->in = next_in;
        }
    }
}

/// Most curves of a baked take move only in the last bits of a float, and need no more than their two ends.
bool is_flat(const std::vector<float>& values, const std::vector<Attribute>& attributes) {
    const auto is_level = [](const Attribute& attribute) {
        return attribute.data[0] == 0.0F && attribute.data[1] == 0.0F;
    };
    const auto is_first = [&](float value) {
        return std::abs(value - values.front()) <= 5e-7F * std::abs(values.front());
    };
    return values.size() > 2 && std::abs(values.front()) < limits::kMagnitude &&
           std::ranges::all_of(values, is_first) && std::ranges::all_of(attributes, is_level);
}

Extrapolation read_extrapolation(const Record& record) {
    const Value& type = record["Type"].value();
    const char code = type.bytes.empty() ? static_cast<char>(type.integer) : type.bytes.front();
    if (std::string_view("KRAM").find(code) == std::string_view::npos) {
        return {};
    }
    const auto count = static_cast<std::int32_t>(record["Repetition"].value().integer);
    const bool is_endless = count < 0 || !record["Repetition"];
    return {static_cast<Extrapolation::Mode>(code),
            is_endless ? std::numeric_limits<double>::infinity() : count};
}

}  // namespace

Curve read_curve(const Record& record, std::uint32_t file_version, double ticks_per_second) {
    const auto ticks = record["KeyTime"].array<std::int64_t>();
    const auto values = record["KeyValueFloat"].array<float>();
    const std::size_t count = std::min(ticks.size(), values.size());
    std::vector<Attribute> attributes = read_attributes(record, file_version, count);

    Curve curve{.before = read_extrapolation(record["Pre-Extrapolation"]),
                .after = read_extrapolation(record["Post-Extrapolation"])};
    if (is_flat(values, attributes) && ticks.size() == values.size() && ticks.front() < ticks.back()) {
        curve.keys = {
            {.time = static_cast<double>(ticks.front()) / ticks_per_second, .value = values.front()},
            {.time = static_cast<double>(ticks.back()) / ticks_per_second, .value = values.front()}};
        return curve;
    }
    curve.keys.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const double time = static_cast<double>(ticks[i]) / ticks_per_second;
        if (std::abs(values[i]) < limits::kMagnitude &&
            (curve.keys.empty() || time > curve.keys.back().time)) {
            attributes[curve.keys.size()] = attributes[i];
            curve.keys.push_back({.time = time, .value = values[i], .segment = attributes[i].segment()});
        }
    }
    curve.lost_keys = curve.keys.size() < std::max(ticks.size(), values.size());
    set_tangents(curve.keys, attributes);
    return curve;
}

}  // namespace sinew::fbx
