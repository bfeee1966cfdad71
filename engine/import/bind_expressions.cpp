#include "engine/import/bind_expressions.h"

#include <algorithm>
#include <map>

#include "engine/import/keyed_clip.h"

namespace sinew {
namespace {

/// The weight of a binary expression: it steps where the track crosses a half.
Track<float> as_switch(const Track<float>& track) {
    const auto is_on = [&](std::size_t key) { return track.values[key] > 0.5F ? 1.0F : 0.0F; };
    Track<float> steps{track.target, Interpolation::Step, {track.times.front()}, {is_on(0)}};
    for (std::size_t key = 1; key < track.times.size(); ++key) {
        if (is_on(key) != is_on(key - 1)) {
            const double share =
                track.interpolation == Interpolation::Step
                    ? 1.0
                    : (0.5 - track.values[key - 1]) / (track.values[key] - track.values[key - 1]);
            steps.times.push_back(std::lerp(track.times[key - 1], track.times[key], share));
            steps.values.push_back(is_on(key));
        }
    }
    return steps;
}

/// A linear track with two keys at each step.
Track<float> sum_of(std::uint32_t property, const std::vector<Track<float>>& terms) {
    std::vector<const Track<float>*> all(terms.size());
    std::ranges::transform(terms, all.begin(), [](const Track<float>& term) { return &term; });
    Track<float> sum{property};
    for (const double time : key_times_of(all)) {
        float arriving = 0.0F;
        float leaving = 0.0F;
        for (const Track<float>& term : terms) {
            leaving += sample(term, time);
            arriving +=
                sample(term, term.interpolation == Interpolation::Step ? time - 2 * kKeyTimeTolerance : time);
        }
        sum.times.insert(sum.times.end(), arriving != leaving ? 2 : 1, time);
        sum.values.insert(sum.values.end(), arriving != leaving ? 1 : 0, arriving);
        sum.values.push_back(leaving);
    }
    return sum;
}

}  // namespace

const ExpressionPreset* expression_driven_by(const Property& property, const Character& target) {
    const std::vector<ExpressionPreset>& presets = target.avatar.expressions;
    const auto found = std::ranges::find(presets, property.name, &ExpressionPreset::name);
    return property.kind == PropertyKind::MorphWeight && property.owner.empty() && found != presets.end()
               ? &*found
               : nullptr;
}

std::vector<Track<float>> bind_expressions(const std::vector<Track<float>>& tracks, const Character& source,
                                           const Character& target) {
    std::map<std::uint32_t, std::vector<Track<float>>> terms;
    for (const Track<float>& track : tracks) {
        if (const ExpressionPreset* expression =
                expression_driven_by(source.properties[track.target], target)) {
            for (const ShapeWeight& shape : expression->shapes) {
                map_track(
                    terms[shape.property].emplace_back(expression->is_binary ? as_switch(track) : track),
                    [&](float weight) { return weight * shape.weight; });
            }
        }
    }
    std::vector<Track<float>> bound;
    bound.reserve(terms.size());
    for (const auto& [property, own] : terms) {
        bound.push_back(sum_of(property, own));
    }
    return bound;
}

}  // namespace sinew
