#include "engine/import/fbx/take_ranges.h"

#include <algorithm>
#include <cmath>

#include "engine/asset/limits.h"

namespace sinew::fbx {

TimeRange join(const std::optional<TimeRange>& first, const TimeRange& second) {
    return first ? TimeRange{std::min(first->start, second.start), std::max(first->stop, second.stop)}
                 : second;
}

std::optional<TimeRange> stated_range(const Object& stack, const Document& document,
                                      const Settings& settings) {
    const auto in_seconds = [&](double start, double stop) {
        return TimeRange{start / settings.ticks_per_second, stop / settings.ticks_per_second};
    };
    const Properties& properties = stack.properties;
    std::vector<TimeRange> stated = {
        in_seconds(properties.number("LocalStart", 0), properties.number("LocalStop", 0))};
    for (const Record& entry : document.root["Takes"].children) {
        if (const Record& time = entry["LocalTime"]; time && entry.text() == stack.name) {
            stated.push_back(in_seconds(time.value(0).real, time.value(1).real));
        }
    }
    stated.push_back(
        in_seconds(properties.number("ReferenceStart", 0), properties.number("ReferenceStop", 0)));
    const auto usable = std::ranges::find_if(stated, [](const TimeRange& range) {
        return range.stop > range.start &&
               std::abs(range.start) + std::abs(range.stop) < limits::kClipSeconds;
    });
    return usable != stated.end() ? std::optional(*usable) : std::nullopt;
}

std::optional<TimeRange> keyed_range(const Take& take) {
    std::optional<TimeRange> moving;
    std::optional<TimeRange> still;
    for (const Curve& curve : take.curves()) {
        if (!curve.keys.empty()) {
            std::optional<TimeRange>& range = is_constant(curve) ? still : moving;
            range = join(range, {curve.keys.front().time, curve.keys.back().time});
        }
    }
    return moving ? moving : still;
}

bool moves_outside(const Take& take, const TimeRange& range, double fps) {
    const auto is_lost = [&](const curves::Key& from, const curves::Key& to) {
        const bool moves = std::abs(to.value - from.value) > 1e-4 * std::max(std::abs(from.value), 1.0);
        return moves && (from.time < range.start - 0.5 / fps || to.time > range.stop + 0.5 / fps);
    };
    return std::ranges::any_of(take.curves(), [&](const Curve& curve) {
        return std::ranges::adjacent_find(curve.keys, is_lost) != curve.keys.end();
    });
}

}  // namespace sinew::fbx
