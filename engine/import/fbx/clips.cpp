#include "engine/import/fbx/clips.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/import/fbx/layers.h"
#include "engine/import/fbx/transform_stack.h"
#include "engine/import/fit_track.h"

namespace sinew::fbx {
namespace {

using enum TransformStack::Term;

/// Seconds on the file's timeline.
struct Range {
    double start = 0.0;
    double stop = 0.0;
};

/// A take states its range in its properties, or else in the "Takes" section, or else not at all.
Range read_range(const Object& stack, const Take& take, const Document& document, double ticks_per_second) {
    const auto in_seconds = [&](double start, double stop) {
        return Range{start / ticks_per_second, stop / ticks_per_second};
    };
    const Properties& properties = stack.properties;
    std::vector<Range> stated = {
        in_seconds(properties.number("LocalStart", 0), properties.number("LocalStop", 0))};
    for (const Record& entry : document.root["Takes"].children) {
        if (const Record& time = entry["LocalTime"]; time && entry.text() == stack.name) {
            stated.push_back(in_seconds(time.value(0).real, time.value(1).real));
        }
    }
    stated.push_back(
        in_seconds(properties.number("ReferenceStart", 0), properties.number("ReferenceStop", 0)));
    for (const Range& range : stated) {
        if (range.stop > range.start && std::abs(range.start) + std::abs(range.stop) < limits::kClipSeconds) {
            return range;
        }
    }
    std::optional<Range> keyed;
    for (const Curve& curve : take.curves()) {
        if (!curve.keys.empty()) {
            const Range own{curve.keys.front().time, curve.keys.back().time};
            keyed = keyed ? Range{std::min(keyed->start, own.start), std::max(keyed->stop, own.stop)} : own;
        }
    }
    return keyed.value_or(Range{});
}

/// Merges times that one curve after another appended.
void sort_unique(std::vector<double>& times) {
    if (!std::ranges::is_sorted(times)) {
        std::ranges::stable_sort(times);
    }
    times.erase(std::unique(times.begin(), times.end(), [](double a, double b) { return b - a < 1e-7; }),
                times.end());
}

class ClipBuilder {
public:
    ClipBuilder(const Take& take, Range range, Clip& clip) : take_(take), range_(range), clip_(clip) {}

    void add_joint(const Object& model, std::uint32_t joint) {
        std::array<const AnimatedProperty*, 9> animated{};
        for (std::size_t term = 0; term < animated.size(); ++term) {
            animated[term] = take_.find(model, TransformStack::kPropertyNames[term]);
        }
        if (std::ranges::count(animated, nullptr) == std::ssize(animated)) {
            return;
        }
        TransformStack stack = read_transform_stack(model);
        // `part` of the stack, as a track, if any of the terms that it depends on is animated.
        const auto add = [&](auto& tracks, std::vector<std::size_t> terms, const auto& part) {
            std::erase_if(terms, [&](std::size_t term) { return animated[term] == nullptr; });
            std::vector<const AnimatedProperty*> inputs(terms.size());
            std::ranges::transform(terms, inputs.begin(), [&](std::size_t term) { return animated[term]; });
            add_track(tracks, joint, inputs, [&](double time) {
                for (const std::size_t term : terms) {
                    stack.terms[term] = animated[term]->at(time, stack.order);
                }
                return part(stack);
            });
        };
        const bool has_pivots = std::ranges::any_of(
            std::array{RotationPivot, ScalingOffset, ScalingPivot},
            [&](auto term) { return animated[term] != nullptr || stack.terms[term] != glm::dvec3(0.0); });
        std::vector<std::size_t> moving = {Translation, RotationOffset};
        if (has_pivots) {
            moving.insert(moving.end(), {RotationPivot, PreRotation, Rotation, PostRotation, ScalingOffset,
                                         ScalingPivot, Scaling});
        }
        marks_.clear();
        add(clip_.translations, moving, translation_of);
        add(clip_.rotations, {PreRotation, Rotation, PostRotation}, rotation_of);
        add(clip_.scales, {Scaling}, [](const TransformStack& now) { return now.terms[Scaling]; });
        sort_unique(marks_);
        for (const double time : marks_) {
            clip_.key_marks[joint].push_back(static_cast<float>(time - range_.start));
        }
    }

    void add_morph_weight(const PropertySource& source, std::uint32_t property) {
        const AnimatedProperty* percent = take_.find(*source.channel, "DeformPercent");
        if (percent == nullptr) {
            percent = take_.find(*source.geometry, source.channel->name);
        }
        if (percent != nullptr) {
            add_track(clip_.properties, property, {percent},
                      [&](double time) { return percent->at(time).x / 100; });
        }
    }

    void add_visibility(const PropertySource& source, std::uint32_t property) {
        std::vector<const AnimatedProperty*> inputs;
        double fixed = 1.0;
        for (const Object* model : source.models) {
            if (const AnimatedProperty* visibility = take_.find(*model, "Visibility")) {
                inputs.push_back(visibility);
            } else {
                fixed = std::min(fixed, model->properties.number("Visibility", 1.0));
            }
        }
        add_track(clip_.properties, property, inputs, [&](double time) {
            double least = fixed;
            for (const AnimatedProperty* input : inputs) {
                least = std::min(least, input->at(time).x);
            }
            return least;
        });
    }

    /// The time from the clip's start at which a cycle stops repeating too early, if one does.
    [[nodiscard]] std::optional<double> cut_short_at() const { return cut_short_at_; }

private:
    template <class Tracks, class Function>
    void add_track(Tracks& tracks, std::uint32_t target, const std::vector<const AnimatedProperty*>& inputs,
                   const Function& value_at) {
        if (inputs.empty()) {
            return;
        }
        std::vector<const Curve*> curves;
        for (const AnimatedProperty* input : inputs) {
            input->collect_moving_curves(curves);
        }
        const std::vector<double> corners = corners_of(curves);
        const bool jumps = std::ranges::any_of(curves, [](const Curve* curve) { return may_jump(*curve); });
        const bool is_layered = std::ranges::any_of(
            inputs, [](const AnimatedProperty* input) { return input->inputs.size() > 1; });
        const bool gentle =
            !is_layered && std::ranges::all_of(curves, [](const Curve* curve) { return is_gentle(*curve); });
        tracks.push_back(fit_track(Motion<decltype(value_at(0.0))>{value_at, corners, jumps, gentle}));
        tracks.back().target = target;
        keys_ += tracks.back().times.size();
        limits::require_at_most(keys_, limits::kKeys, "keys");
    }

    std::vector<double> corners_of(const std::vector<const Curve*>& curves) {
        std::vector<double> times;
        double stop = range_.stop;
        for (const Curve* curve : curves) {
            stop = append_key_times(*curve, range_.start, stop, times);
        }
        if (stop < range_.stop) {
            cut_short_at_ = stop - range_.start;
            std::erase_if(times, [&](double time) { return time > stop; });
        }
        sort_unique(times);
        marks_.insert(marks_.end(), times.begin(), times.end());
        times.insert(times.begin(), range_.start);
        if (!curves.empty()) {
            times.push_back(stop);
        }
        sort_unique(times);
        return times;
    }

    const Take& take_;
    Range range_;
    Clip& clip_;
    std::vector<double> marks_;
    std::size_t keys_ = 0;
    std::optional<double> cut_short_at_;
};

}  // namespace

void read_clips(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
                const std::vector<PropertySource>& sources, Character& character) {
    for (const Object* stack : graph.all_of("AnimationStack")) {
        const Take take(*stack, graph.document().version, settings.ticks_per_second);
        const Range range = read_range(*stack, take, graph.document(), settings.ticks_per_second);
        Clip clip{.take = stack->name, .duration = range.stop - range.start, .fps = settings.fps};
        clip.key_marks.resize(hierarchy.models.size());
        ClipBuilder builder(take, range, clip);
        for (std::uint32_t joint = 0; joint < hierarchy.models.size(); ++joint) {
            builder.add_joint(*hierarchy.models[joint], joint);
        }
        for (std::uint32_t property = 0; property < sources.size(); ++property) {
            if (sources[property].channel != nullptr) {
                builder.add_morph_weight(sources[property], property);
            } else {
                builder.add_visibility(sources[property], property);
            }
        }
        if (std::ranges::any_of(take.curves(), &Curve::lost_keys)) {
            character.warn("bad-keys",
                           fmt::format("Take '{}' has keys that are out of order or not numbers; they "
                                       "were dropped. Bake the animation and export again.",
                                       clip.take));
        }
        if (const auto time = builder.cut_short_at()) {
            character.warn("endless-cycle",
                           fmt::format("In take '{}' a cycle is repeated for {:.0f} s and then "
                                       "held. Export a shorter range.",
                                       clip.take, *time));
        }
        character.clips.push_back(std::move(clip));
    }
}

}  // namespace sinew::fbx
