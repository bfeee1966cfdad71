#include <algorithm>
#include <array>
#include <cmath>

#include "engine/edit/steps.h"
#include "engine/math/banded_least_squares.h"

// Whittaker's smoother: the curve that is nearest to the samples, at a cost for every change of its slope. It
// acts as the Butterworth filter of motion labs does when run both ways, so nothing lags.
namespace sinew::edits {
namespace {

using Term = BandedLeastSquares::Term;

/// The frequency in hertz that is halved, at the least strength and at the most.
constexpr double kHighestCutoff = 24.0;
constexpr double kLowestCutoff = 2.0;

template <class Value>
std::span<float> numbers_of(Value& value) {
    if constexpr (std::is_same_v<Value, float>) {
        return {&value, 1};
    } else {
        return {&value[0], Value::length()};
    }
}

/// For each key, whether the motion jumps to it and goes on from there, as after a capture's T-pose. A spike
/// is no cut, since it jumps twice.
template <class Value>
std::vector<bool> find_cuts(const std::vector<Value>& values) {
    std::vector<float> steps(values.size() + 1);
    float range = 0.0F;
    for (std::size_t i = 1; i < values.size(); ++i) {
        steps[i] = glm::length(values[i] - values[i - 1]);
        range = std::max(range, glm::length(values[i] - values.front()));
    }
    std::vector<bool> is_cut(values.size());
    for (std::size_t i = 1; i < values.size(); ++i) {
        is_cut[i] = steps[i] > std::max(8 * std::max(steps[i - 1], steps[i + 1]), 0.05F * range);
    }
    return is_cut;
}

/// The ends stay, so that a loop is still one.
template <class Value>
void smooth_values(double stiffness, std::vector<Value>& values) {
    const std::vector<bool> is_cut = find_cuts(values);
    for (std::size_t part = 0; part < numbers_of(values.front()).size(); ++part) {
        const auto at = [&](std::size_t i) -> float& { return numbers_of(values[i])[part]; };
        BandedLeastSquares changes(values.size(), 3);
        for (std::size_t i = 0; i < values.size(); ++i) {
            const bool is_end = i == 0 || i + 1 == values.size();
            changes.add(std::array{Term{i, 1.0}}, 0.0, is_end ? 1e9 * (1 + stiffness) : 1.0);
            if (!is_end && !is_cut[i] && !is_cut[i + 1]) {
                changes.add(std::array{Term{i - 1, 1.0}, Term{i, -2.0}, Term{i + 1, 1.0}},
                            double{at(i - 1)} - 2.0 * at(i) + at(i + 1), stiffness);
            }
        }
        for (std::size_t i = 0; const double change : std::move(changes).solve()) {
            at(i++) += static_cast<float>(change);
        }
    }
}

EditReport::Smoothing measure_change(const Character& character, const Clip& before, const Clip& after,
                                     std::span<const double> times) {
    const std::array samplers = {ClipSampler(character, before), ClipSampler(character, after)};
    const std::vector<std::uint32_t> bones = bones_of(character.skeleton);
    EditReport::Smoothing change{.joint = character.skeleton.names[bones.front()],
                                 .frame = after.first_frame};
    double sum = 0.0;
    Pose pose;
    std::array<ModelPose, 2> models;
    for (const double time : times) {
        for (std::size_t i = 0; i < samplers.size(); ++i) {
            samplers[i].sample(time, pose);
            local_to_model(character.skeleton, pose, models[i]);
        }
        for (const std::uint32_t bone : bones) {
            const float moved =
                glm::distance(models[0].model_from_joint[bone][3], models[1].model_from_joint[bone][3]);
            sum += moved;
            if (moved > change.most) {
                change = {0.0F, moved, character.skeleton.names[bone], frame_number(after, time)};
            }
        }
    }
    change.mean = static_cast<float>(sum / static_cast<double>(bones.size() * times.size()));
    return change;
}

}  // namespace

EditReport::Smoothing smooth(const Character& character, float strength, Clip& clip) {
    const std::vector<double> times = even_frame_times(clip);
    const double cutoff = kHighestCutoff * std::pow(kLowestCutoff / kHighestCutoff, strength);
    // The gain at w radians a frame is about 1 / (1 + stiffness × w⁴).
    const double stiffness = std::pow(glm::two_pi<double>() * cutoff * times[1], -4);
    const Clip before = clip;
    for_each_flowing_track(character, clip, [&](auto& track) {
        track = resampled(track, times);
        smooth_values(stiffness, track.values);
    });
    return measure_change(character, before, clip, times);
}

}  // namespace sinew::edits
