#include "engine/import/fbx/take_tracks.h"

#include <algorithm>
#include <atomic>

#include "engine/asset/limits.h"
#include "engine/import/fbx/transform_stack.h"
#include "engine/import/fit_track.h"
#include "engine/platform/threads.h"

namespace sinew::fbx {
namespace {

using enum TransformStack::Term;

/// Merges times that one curve after another appended.
void sort_unique(std::vector<double>& times) {
    auto end = std::ranges::is_sorted_until(times);
    for (int runs = 1; end != times.end() && runs < 12; ++runs) {
        const auto middle = std::exchange(end, std::is_sorted_until(end, times.end()));
        std::inplace_merge(times.begin(), middle, end);
    }
    if (end != times.end()) {
        std::ranges::stable_sort(times);
    }
    times.erase(std::unique(times.begin(), times.end(), [](double a, double b) { return b - a < 1e-7; }),
                times.end());
}

class ClipBuilder {
public:
    /// `keys` counts those of the whole clip, of which this may build a part.
    ClipBuilder(const Take& take, TimeRange range, Clip& clip, std::atomic<std::size_t>& keys)
        : take_(take), range_(range), clip_(clip), keys_(keys) {}

    /// Returns the times of its keys.
    std::vector<float> add_joint(const Object& model, std::uint32_t joint) {
        std::array<const AnimatedProperty*, 9> animated{};
        for (std::size_t term = 0; term < animated.size(); ++term) {
            animated[term] = take_.find(model, TransformStack::kPropertyNames[term]);
        }
        if (std::ranges::count(animated, nullptr) == std::ssize(animated)) {
            return {};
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
        std::vector<float> marks(marks_.size());
        std::ranges::transform(marks_, marks.begin(),
                               [&](double time) { return static_cast<float>(time - range_.start); });
        return marks;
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
        limits::require_at_most(keys_ += tracks.back().times.size(), limits::kKeys, "keys");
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
    TimeRange range_;
    Clip& clip_;
    std::vector<double> marks_;
    std::atomic<std::size_t>& keys_;
    std::optional<double> cut_short_at_;
};

/// Each joint is built on its own, on all cores. Returns `ClipBuilder::cut_short_at` of the last that has
/// one.
std::optional<double> add_joints(const Take& take, const Hierarchy& hierarchy, const TimeRange& range,
                                 std::atomic<std::size_t>& keys, Clip& clip) {
    constexpr std::size_t kKeysWorthThreads = 2'000;
    std::size_t source_keys = 0;
    std::ranges::for_each(take.curves(), [&](const Curve& curve) { source_keys += curve.keys.size(); });
    std::vector<Clip> parts(hierarchy.models.size());
    std::vector<std::optional<double>> cuts(parts.size());
    for_each_if_worth_it(source_keys >= kKeysWorthThreads, parts.size(), [&](std::size_t joint) {
        ClipBuilder builder(take, range, parts[joint], keys);
        clip.key_marks[joint] = builder.add_joint(*hierarchy.models[joint], joint);
        cuts[joint] = builder.cut_short_at();
    });
    std::optional<double> cut;
    for (std::size_t joint = 0; joint < parts.size(); ++joint) {
        std::ranges::move(parts[joint].translations, std::back_inserter(clip.translations));
        std::ranges::move(parts[joint].rotations, std::back_inserter(clip.rotations));
        std::ranges::move(parts[joint].scales, std::back_inserter(clip.scales));
        cut = cuts[joint] ? cuts[joint] : cut;
    }
    return cut;
}

}  // namespace

std::optional<double> add_tracks(const Take& take, const TimeRange& range, const Hierarchy& hierarchy,
                                 const std::vector<PropertySource>& sources, Clip& clip) {
    clip.key_marks.resize(hierarchy.models.size());
    std::atomic<std::size_t> keys = 0;
    const std::optional<double> joints_cut_at = add_joints(take, hierarchy, range, keys, clip);
    ClipBuilder builder(take, range, clip, keys);
    for (std::uint32_t property = 0; property < sources.size(); ++property) {
        if (sources[property].channel != nullptr) {
            builder.add_morph_weight(sources[property], property);
        } else {
            builder.add_visibility(sources[property], property);
        }
    }
    return builder.cut_short_at() ? builder.cut_short_at() : joints_cut_at;
}

}  // namespace sinew::fbx
