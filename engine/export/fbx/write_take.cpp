#include <algorithm>
#include <bit>
#include <cmath>

#include <fmt/core.h>

#include "engine/export/fbx/parts.h"
#include "engine/import/fbx/key_flags.h"

namespace sinew::fbx_export {
namespace {

/// Two 16-bit tangent weights of a third each, in ten-thousandths, which the file holds as a float's bits.
constexpr std::uint32_t kPlainWeights = 3333U << 16U | 3333U;

std::int32_t flags_of(CurveKey::Segment segment) {
    using namespace fbx::key_flags;
    constexpr std::array kFlags = {kConstant, kLinear, kCubic | kTangentUser | kTangentBreak};
    return static_cast<std::int32_t>(kFlags[static_cast<std::size_t>(segment)]);
}

/// Whether the channel differs from `value` by no more than the rounding of a float.
bool stays_at(double value, const BakedCurves& curves, std::size_t channel, double scale) {
    const double noise = 4e-7 * scale;
    for (std::size_t i = 0; i < curves.keys.size(); ++i) {
        const CurveKey& key = curves.keys[i][channel];
        const double seconds = i + 1 < curves.times.size() ? curves.times[i + 1] - curves.times[i] : 0.0;
        const double bulge = 0.05 * seconds * (std::abs(key.out_slope) + std::abs(key.next_in_slope));
        if (std::max(std::abs(key.value - value), bulge) > noise) {
            return false;
        }
    }
    return true;
}

/// A curve that is flat has only its first and last key.
Id write_curve(const BakedCurves& curves, std::size_t channel, double start, bool is_flat,
               DocumentBuilder& document) {
    std::vector<std::int64_t> ticks;
    std::vector<float> values;
    // Keys in a row that have the same attributes share them.
    std::vector<std::int32_t> flags;
    std::vector<float> data;
    std::vector<std::int32_t> shared_by;
    const std::size_t last = curves.times.size() - 1;
    for (std::size_t i = 0; i <= last; i += is_flat ? std::max<std::size_t>(last, 1) : 1) {
        const CurveKey key = is_flat ? CurveKey{curves.keys.front()[channel].value} : curves.keys[i][channel];
        ticks.push_back(to_ticks(start + curves.times[i]));
        values.push_back(key.value);
        if (flags.empty() || flags.back() != flags_of(key.segment) ||
            key.segment == CurveKey::Segment::Cubic) {
            flags.push_back(flags_of(key.segment));
            data.insert(data.end(),
                        {key.out_slope, key.next_in_slope, std::bit_cast<float>(kPlainWeights), 0.0F});
            shared_by.push_back(0);
        }
        ++shared_by.back();
    }
    fbx::BinaryWriter& out = document.out;
    const Id curve = document.open_object({"AnimationCurve", "AnimCurve", ""}, "");
    out.leaf("Default", double{values.front()});
    out.leaf("KeyVer", 4008);
    out.leaf("KeyTime", ticks);
    out.leaf("KeyValueFloat", values);
    out.leaf("KeyAttrFlags", flags);
    out.leaf("KeyAttrDataFloat", data);
    out.leaf("KeyAttrRefCount", shared_by);
    out.close();
    return curve;
}

void write_curve_node(const AnimatedProperty& animated, const BakedCurves& curves, double start,
                      const Channels& rest, Id layer, DocumentBuilder& document) {
    const auto first = std::span(curves.keys.front()).subspan(animated.first_channel, animated.channel_count);
    // Rounding goes by the whole vector, and for an angle by a half turn.
    double scale = animated.curve_node == "R" ? 180.0 : 0.0;
    std::ranges::for_each(first,
                          [&](const CurveKey& key) { scale = std::max<double>(scale, std::abs(key.value)); });
    bool is_needed = animated.is_always_keyed;
    for (std::size_t i = animated.first_channel; i < animated.first_channel + first.size(); ++i) {
        is_needed = is_needed || !stays_at(rest[i], curves, i, scale);
    }
    if (!is_needed) {
        return;
    }
    const auto name_of = [&](std::size_t i) {
        return fmt::format("d|{}",
                           first.size() == 1 ? animated.property : std::string_view("XYZ").substr(i, 1));
    };
    const Id node = document.open_object({"AnimationCurveNode", "AnimCurveNode", ""}, animated.curve_node);
    {
        PropertyList properties(document.out);
        for (std::size_t i = 0; i < first.size(); ++i) {
            properties.animatable(name_of(i), animated.property == "Visibility" ? "Visibility" : "Number",
                                  first[i].value);
        }
    }
    document.out.close();
    document.connect(node, layer);
    document.connect(node, animated.object, animated.property);
    for (std::size_t i = 0; i < first.size(); ++i) {
        const std::size_t channel = animated.first_channel + i;
        const bool is_flat = stays_at(first[i].value, curves, channel, scale);
        document.connect(write_curve(curves, channel, start, is_flat, document), node, name_of(i));
    }
}

}  // namespace

void write_take(const std::string& name, double start, const BakedCurves& curves, const Channels& rest,
                std::span<const AnimatedProperty> properties, DocumentBuilder& document) {
    const Ticks range{to_ticks(start), to_ticks(start + curves.times.back())};
    document.list_take(name, range);
    const Id stack = document.open_object({"AnimationStack", "AnimStack", ""}, name);
    {
        PropertyList own(document.out);
        own.time("LocalStart", range.start);
        own.time("LocalStop", range.stop);
        own.time("ReferenceStart", range.start);
        own.time("ReferenceStop", range.stop);
    }
    document.out.close();
    const Id layer = document.open_object({"AnimationLayer", "AnimLayer", ""}, "BaseLayer");
    PropertyList(document.out).animatable("Weight", "Number", 100.0);
    document.out.close();
    document.connect(layer, stack);
    for (const AnimatedProperty& animated : properties) {
        write_curve_node(animated, curves, start, rest, layer, document);
    }
}

}  // namespace sinew::fbx_export
