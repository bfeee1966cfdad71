#include "engine/import/curve.h"

#include <algorithm>
#include <cmath>

#include "engine/math/spline.h"

namespace sinew::curves {
namespace {

constexpr double kMostRepeatedKeys = 50'000;

double evaluate_bezier(const Key& from, const Key& to, double time) {
    const double span = to.time - from.time;
    double t = (time - from.time) / span;
    if (from.out.weight != Handle().weight || to.in.weight != Handle().weight) {
        t = bezier_parameter(from.out.weight, 1.0 - to.in.weight, t);
    }
    return hermite(from.value, 3 * from.out.weight * span * from.out.slope, to.value,
                   3 * to.in.weight * span * to.in.slope, t);
}

/// Baked keys are evenly spaced, so a guess from the time finds most without a search.
std::vector<Key>::const_iterator key_after(const std::vector<Key>& keys, double time) {
    const double share = (time - keys.front().time) / (keys.back().time - keys.front().time);
    if (share >= 0.0 && share < 1.0) {
        auto guess =
            keys.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(keys.size() - 1)) + 1;
        // Keys that an exporter has added between frames put it off by a few.
        for (int steps = 0; steps < 8 && guess != keys.end(); ++steps) {
            if ((guess - 1)->time <= time && time < guess->time) {
                return guess;
            }
            guess += time < guess->time ? -1 : 1;
        }
    }
    return std::ranges::upper_bound(keys, time, {}, &Key::time);
}

double evaluate_within(const std::vector<Key>& keys, double time) {
    const auto next = key_after(keys, time);
    if (next == keys.begin() || next == keys.end()) {
        return next == keys.begin() ? keys.front().value : keys.back().value;
    }
    const Key& key = *(next - 1);
    switch (key.segment) {
    case Segment::Hold:
        return key.value;
    case Segment::JumpAtOnce:
        return time > key.time ? next->value : key.value;
    case Segment::Line:
        return key.value + (next->value - key.value) * (time - key.time) / (next->time - key.time);
    default:
        return evaluate_bezier(key, *next, time);
    }
}

/// `direction` is -1 before the first key and 1 after the last.
double extrapolate(const std::vector<Key>& keys, const Extrapolation& rule, double direction, double time) {
    const Key& near = direction < 0 ? keys.front() : keys.back();
    const Key& far = direction < 0 ? keys.back() : keys.front();
    if (rule.mode == Extrapolation::Mode::KeepSlope) {
        return near.value + (direction < 0 ? near.out : near.in).slope * (time - near.time);
    }
    if (!rule.cycles() || rule.repetitions == 0 || keys.size() == 1) {
        return near.value;
    }
    const double period = std::abs(near.time - far.time);
    const double periods = std::min(std::abs(time - near.time) / period, rule.repetitions);
    const double completed = std::min(std::floor(periods), rule.repetitions - 1);
    double phase = periods - completed;
    if (rule.mode == Extrapolation::Mode::Mirror && std::fmod(completed, 2.0) == 0.0) {
        phase = 1.0 - phase;
    }
    const bool climbs = rule.mode == Extrapolation::Mode::RepeatWithOffset;
    return evaluate_within(keys, far.time + direction * phase * period) +
           (climbs ? (completed + 1) * (near.value - far.value) : 0.0);
}

}  // namespace

double evaluate(const Curve& curve, double time) {
    if (time < curve.keys.front().time) {
        return extrapolate(curve.keys, curve.before, -1.0, time);
    }
    if (time > curve.keys.back().time) {
        return extrapolate(curve.keys, curve.after, 1.0, time);
    }
    return evaluate_within(curve.keys, time);
}

bool is_constant(const Curve& curve) {
    return std::ranges::all_of(curve.keys, [&](const Key& key) {
        return key.value == curve.keys.front().value && key.in.slope == 0.0 && key.out.slope == 0.0;
    });
}

bool may_jump(const Curve& curve) {
    return curve.before.cycles() || curve.after.cycles() ||
           std::any_of(curve.keys.begin(), curve.keys.end() - 1,
                       [](const Key& key) { return key.segment <= Segment::JumpAtOnce; });
}

bool is_gentle(const Curve& curve) {
    const auto is_rough = [](const Key& from, const Key& to) {
        const double reach = std::abs(to.value - from.value) +
                             (std::abs(from.out.slope) + std::abs(to.in.slope)) * (to.time - from.time) / 3;
        return reach >= 45 || from.out.weight != Handle().weight || to.in.weight != Handle().weight;
    };
    return curve.before.mode == Extrapolation::Mode::Hold && curve.after.mode == Extrapolation::Mode::Hold &&
           std::ranges::adjacent_find(curve.keys, is_rough) == curve.keys.end();
}

double append_key_times(const Curve& curve, double start, double stop, std::vector<double>& times) {
    const double first = curve.keys.front().time;
    const double last = curve.keys.back().time;
    const double period = last - first;
    // Cycle 0 is the keys themselves.
    double cycle = 0;
    double last_cycle = 0;
    double complete_until = stop;
    if (period > 0) {
        const auto reach = [](const Extrapolation& rule) { return rule.cycles() ? rule.repetitions : 0.0; };
        const auto cycle_at = [&](double time) {
            return std::clamp(std::floor((time - first) / period), -reach(curve.before), reach(curve.after));
        };
        cycle = cycle_at(start);
        const double most_cycles = 2 + std::floor(kMostRepeatedKeys / static_cast<double>(curve.keys.size()));
        last_cycle = std::min(cycle_at(stop), cycle + most_cycles);
        if (last_cycle < cycle_at(stop)) {
            complete_until = std::clamp(last + last_cycle * period, start, stop);
        }
    }
    for (auto count = static_cast<long>(last_cycle - cycle); count >= 0; --count, ++cycle) {
        const bool mirrored = (cycle < 0 ? curve.before : curve.after).mode == Extrapolation::Mode::Mirror &&
                              std::fmod(cycle, 2.0) != 0.0;
        for (const Key& key : curve.keys) {
            const double time = (mirrored ? first + last - key.time : key.time) + cycle * period;
            if (time >= start && time <= stop) {
                times.push_back(time);
            }
        }
    }
    return complete_until;
}

}  // namespace sinew::curves
