#include "engine/import/fbx/clips.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <optional>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/text.h"
#include "engine/import/fbx/take_ranges.h"
#include "engine/import/fbx/transform_stack.h"
#include "engine/import/fbx/unity_clips.h"
#include "engine/import/fit_track.h"
#include "engine/import/keyed_clip.h"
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

class TakeReader {
public:
    TakeReader(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
               const std::vector<PropertySource>& sources, Character& character)
        : graph_(graph),
          settings_(settings),
          hierarchy_(hierarchy),
          sources_(sources),
          character_(character) {}

    /// `parts` are Unity's clips of this take.
    void read(const Object& stack, TakeRange choice, std::span<const UnityClip> parts) {
        const Take take(stack, graph_.document().version, settings_.ticks_per_second);
        const std::optional<TimeRange> stated = stated_range(stack, graph_.document(), settings_);
        const std::optional<TimeRange> keyed = keyed_range(take);
        const bool spans_keys = keyed && choice == TakeRange::Keys && keyed->stop > keyed->start;
        const TimeRange range = spans_keys || !stated ? keyed.value_or(TimeRange()) : *stated;
        character_.clips.push_back(make_clip(take, stack.name, range));
        TimeRange shown = range;
        for (const UnityClip& part : parts) {
            const TimeRange own{part.first_frame / settings_.fps,
                                std::max(part.first_frame, part.last_frame) / settings_.fps};
            const bool has_takes_name = part.name == stack.name;
            if (!has_takes_name ||
                std::abs(own.start - range.start) + std::abs(own.stop - range.stop) > 0.5 / settings_.fps) {
                unity_clips_.push_back(
                    make_clip(take, has_takes_name ? part.name + " (Unity)" : part.name, own));
            }
            shown = join(shown, own);
            warn_of_unity_clip(part, stack.name,
                               keyed && (own.start > keyed->stop || own.stop < keyed->start));
        }
        if (moves_outside(take, shown, settings_.fps)) {
            cut_takes_.push_back(fmt::format("'{}' spans frames {} and has keys on {}", stack.name,
                                             frames_of(range), frames_of(*keyed)));
        }
        if (std::ranges::any_of(take.curves(), &Curve::lost_keys)) {
            warn_of_bad_keys(stack.name, character_);
        }
    }

    void finish() {
        std::ranges::move(unity_clips_, std::back_inserter(character_.clips));
        if (!cut_takes_.empty()) {
            character_.warn(
                "keys-outside-take",
                fmt::format("Take {}{}. What moves outside a take is not shown, and engines leave it out "
                            "too. Show it "
                            "with --take-range keys, or set the take's range and export again.",
                            cut_takes_.front(),
                            cut_takes_.size() > 1
                                ? ", and it is alike in " + counted(cut_takes_.size() - 1, "other take")
                                : ""));
        }
    }

private:
    void warn_of_unity_clip(const UnityClip& part, const std::string& take, bool misses_keys) {
        const auto warn = [&](const std::string& what) {
            character_.warn("unity-clips", fmt::format("Unity's clip '{}' {}", part.name, what));
        };
        if (!part.take.empty() && part.take != take) {
            warn(fmt::format(
                "names a take that this file lacks, and was cut from '{}'. Pick its take again in Unity.",
                take));
        } else if (misses_keys) {
            warn("lies outside its take's keys, and so stands still. Set its frames again in Unity.");
        }
        if (part.is_mirrored) {
            warn("is mirrored there, and not here. Mirror it with --mirror, or in the Retarget panel.");
        }
    }

    [[nodiscard]] std::string frames_of(const TimeRange& range) const {
        return fmt::format("{} to {}", std::llround(range.start * settings_.fps),
                           std::llround(range.stop * settings_.fps));
    }

    /// Each joint is built on its own, on all cores. Returns `ClipBuilder::cut_short_at` of the last that has
    /// one.
    std::optional<double> add_joints(const Take& take, const TimeRange& range, std::atomic<std::size_t>& keys,
                                     Clip& clip) const {
        constexpr std::size_t kKeysWorthThreads = 2'000;
        std::size_t source_keys = 0;
        std::ranges::for_each(take.curves(), [&](const Curve& curve) { source_keys += curve.keys.size(); });
        std::vector<Clip> parts(hierarchy_.models.size());
        std::vector<std::optional<double>> cuts(parts.size());
        for_each_if_worth_it(source_keys >= kKeysWorthThreads, parts.size(), [&](std::size_t joint) {
            ClipBuilder builder(take, range, parts[joint], keys);
            clip.key_marks[joint] = builder.add_joint(*hierarchy_.models[joint], joint);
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

    Clip make_clip(const Take& take, const std::string& name, const TimeRange& range) {
        Clip clip{.take = name, .duration = range.stop - range.start, .fps = settings_.fps};
        set_start(range.start, clip);
        clip.key_marks.resize(hierarchy_.models.size());
        std::atomic<std::size_t> keys = 0;
        const std::optional<double> joints_cut_at = add_joints(take, range, keys, clip);
        ClipBuilder builder(take, range, clip, keys);
        for (std::uint32_t property = 0; property < sources_.size(); ++property) {
            if (sources_[property].channel != nullptr) {
                builder.add_morph_weight(sources_[property], property);
            } else {
                builder.add_visibility(sources_[property], property);
            }
        }
        if (const auto time = builder.cut_short_at() ? builder.cut_short_at() : joints_cut_at) {
            character_.warn("endless-cycle",
                            fmt::format("In take '{}' a cycle is repeated for {:.0f} s and then "
                                        "held. Export a shorter range.",
                                        name, *time));
        }
        return clip;
    }

    const ObjectGraph& graph_;
    const Settings& settings_;
    const Hierarchy& hierarchy_;
    const std::vector<PropertySource>& sources_;
    Character& character_;
    std::vector<Clip> unity_clips_;
    std::vector<std::string> cut_takes_;
};

}  // namespace

void read_clips(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
                const std::vector<PropertySource>& sources, Character& character, const ClipRanges& ranges) {
    const std::vector<const Object*> stacks = graph.all_of("AnimationStack");
    std::vector<std::vector<UnityClip>> parts(stacks.size());
    std::vector<std::string> homeless;
    for (const UnityClip& clip : ranges.unity_clips) {
        // The only take may have been renamed since Unity saw it.
        const auto stack = clip.take.empty() || stacks.size() == 1
                               ? stacks.begin()
                               : std::ranges::find(stacks, clip.take, &Object::name);
        if (stack != stacks.end()) {
            parts[stack - stacks.begin()].push_back(clip);
        } else {
            homeless.push_back(clip.name);
        }
    }
    TakeReader reader(graph, settings, hierarchy, sources, character);
    for (std::size_t i = 0; i < stacks.size(); ++i) {
        reader.read(*stacks[i], ranges.take_range, parts[i]);
    }
    reader.finish();
    if (!homeless.empty()) {
        character.warn("unity-clips",
                       fmt::format("The .meta file cuts {} from takes that this file lacks, so they are not "
                                   "listed. Pick their takes again in Unity.",
                                   list_names(homeless)));
    }
}

void read_clips(const ObjectGraph& graph, const Settings& settings, const Hierarchy& hierarchy,
                const std::vector<PropertySource>& sources, Character& character) {
    read_clips(graph, settings, hierarchy, sources, character, {});
}

}  // namespace sinew::fbx
