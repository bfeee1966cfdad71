#include "engine/compress/charting.h"

#include <array>
#include <bit>

#include "engine/compress/wave_kernels.h"

namespace sinew {
namespace {

/// A rotation may go this far from the centre of its chart: 240°. Beyond, the chart stretches too much.
constexpr float kLeastCosine = -0.5F;
constexpr float kMostSteps = 0x1p24F;
constexpr std::uint32_t kMostBlocksEstimated = 32;

std::optional<ChartedTrack> chart_track(const TrackGoal& goal, const TrackHeader& header) {
    ChartedTrack charted{header, Chart(header, goal.rest)};
    const bool turns = goal.slot.part == Part::Rotation;
    const glm::vec4 centre = charted.chart.centre();
    charted.points.reserve(goal.samples.size());
    float agreement = 0.0F;
    for (const TrackGoal::Sample& sample : goal.samples) {
        agreement += glm::dot(sample.aim, centre);
    }
    const float sign = turns && agreement < 0.0F ? -1.0F : 1.0F;
    for (const TrackGoal::Sample& sample : goal.samples) {
        if (turns && glm::dot(sign * sample.aim, centre) < kLeastCosine) {
            return std::nullopt;
        }
        charted.points.push_back(to_value(charted.chart.point_of(sign * sample.aim)));
    }
    charted.room = find_room(goal, charted, 0, goal.samples.size() - 1);
    return charted;
}

/// The principal axis of the points, at right angles to `across` if that is not zero.
glm::vec3 main_direction(std::span<const glm::vec4> points, const glm::vec3& across) {
    glm::mat3 scatter(0.0F);
    for (std::size_t i = 1; i < points.size(); ++i) {
        glm::vec3 move = points[i] - points[i - 1];
        move -= across * glm::dot(move, across);
        scatter += glm::outerProduct(move, move);
    }
    // Each squaring leaves less of all but the largest eigenvector.
    for (int i = 0; i < 8; ++i) {
        scatter /= std::max(scatter[0][0] + scatter[1][1] + scatter[2][2], 1e-30F);
        scatter *= scatter;
    }
    const int column = std::ranges::max(std::array{0, 1, 2}, {}, [&](int i) { return scatter[i][i]; });
    const glm::vec3 direction = scatter[column] - across * glm::dot(scatter[column], across);
    return glm::length(direction) > 0.01F ? glm::normalize(direction)
                                          : any_perpendicular(normalize_or(across, {0.0F, 0.0F, 1.0F}));
}

CoarseTurn axes_from(std::span<const glm::vec4> points, const glm::vec3& first) {
    const glm::vec3 second = main_direction(points, first);
    return CoarseTurn::nearest(glm::quat_cast(glm::mat3(first, second, glm::cross(first, second))));
}

/// Estimates the track's size in this chart from its DST coefficients.
float estimate_bits(const ChartedTrack& charted) {
    float bits = 26.0F * static_cast<float>(static_cast<int>(charted.header.centre.has_value()) +
                                            static_cast<int>(charted.header.axes.has_value()));
    const Blocks blocks(charted.points.size() - 1);
    const std::uint32_t stride = 1 + blocks.count() / kMostBlocksEstimated;
    for (std::uint32_t block = 0; block < blocks.count(); block += stride) {
        const std::uint32_t length = blocks.length(block);
        const glm::vec4* points = &charted.points[blocks.start(block)];
        WaveRow levels;
        levels.fill(1.0F);
        for (int channel = 0; channel < 3; ++channel) {
            WaveRow residual{};
            for (std::uint32_t i = 1; i < length; ++i) {
                residual[i - 1] =
                    points[i][channel] - glm::mix(points[0][channel], points[length][channel],
                                                  static_cast<float>(i) / static_cast<float>(length));
            }
            const WaveRow amplitudes = sine_transform(residual, length);
            for (std::size_t wave = 0; wave < levels.size(); ++wave) {
                levels[wave] *= 1.0F + 3.0F * std::abs(amplitudes[wave]) / charted.room[channel];
            }
        }
        for (const float count : levels) {
            bits += static_cast<float>(stride) * std::log2(count);
        }
    }
    return bits;
}

std::optional<Ladder> ladder_over(float least, float most, int code) {
    const float step = step_of(code);
    const float first = std::rint(least / step);
    const float last = std::rint(most / step);
    if (!(std::max({std::abs(first), std::abs(last), last - first}) < kMostSteps)) {
        return std::nullopt;
    }
    return Ladder::variable(code, static_cast<std::int32_t>(first),
                            std::bit_width(static_cast<std::uint32_t>(last - first)));
}

}  // namespace

glm::vec3 find_room(const TrackGoal& goal, const ChartedTrack& charted, std::size_t first, std::size_t last) {
    glm::vec3 stiffness(0.0F);
    float count = 0.0F;
    for (std::size_t i = first; i <= last; i += 1 + (last - first) / 8, ++count) {
        // One side of a jump is no moment, and borrows the tolerance of one before it.
        std::size_t known = i;
        while (known > 0 && goal.samples[known].frame == TrackGoal::kNoFrame) {
            --known;
        }
        const auto frame = static_cast<std::uint32_t>(std::max(goal.samples[known].frame, 0));
        const glm::vec3 point = charted.points[i];
        const float nudge = 1e-3F * std::max(glm::length(point) + glm::length(charted.chart.centre()), 1.0F);
        for (int channel = 0; channel < goal.slot.channels(); ++channel) {
            glm::vec3 nudged = point;
            nudged[channel] += nudge;
            stiffness[channel] += std::sqrt(goal.tolerance.spread(frame, charted.chart.value_at(point),
                                                                  charted.chart.value_at(nudged))) /
                                  nudge;
        }
    }
    return glm::min(count / stiffness, goal.slot.part == Part::Rotation ? 0.1F : 1000.0F);
}

std::vector<ChartedTrack> find_charts(const TrackGoal& goal) {
    const bool turns = goal.slot.part == Part::Rotation;
    // After a whole turn it ends at another point than it starts at, and they would be rounded apart.
    if (turns && goal.loops && glm::dot(goal.samples.front().aim, goal.samples.back().aim) < 0.0F) {
        return {};
    }
    std::vector<ChartedTrack> charts;
    const auto add = [&](const TrackHeader& header) {
        std::optional<ChartedTrack> charted = chart_track(goal, header);
        if (charted) {
            charts.push_back(std::move(*charted));
        }
        return charted.has_value();
    };
    TrackHeader header{.slot = goal.slot, .precision = Precision::Variable};
    bool is_charted = add(header);
    if (goal.samples.size() < 3 || goal.slot.part > Part::Rotation) {
        return charts;
    }
    if (turns) {
        glm::vec4 sum = 1e-3F * goal.samples.front().aim;
        std::ranges::for_each(goal.samples, [&](const TrackGoal::Sample& sample) { sum += sample.aim; });
        header.centre = CoarseTurn::nearest(to_rotation(sum));
        is_charted = add(header);
    }
    if (is_charted) {
        const std::vector<glm::vec4> points = charts.back().points;
        for (const glm::vec3& first : {main_direction(points, glm::vec3(0.0F)), goal.bone}) {
            if (first != glm::vec3(0.0F)) {
                header.axes = axes_from(points, first);
                add(header);
            }
        }
    }
    // The plainest is kept beside the best, since a track of few keys pays most for its header.
    std::vector<float> costs;
    std::ranges::transform(charts, std::back_inserter(costs), estimate_bits);
    const auto best = std::ranges::min_element(costs) - costs.begin();
    return best > 0 ? std::vector{charts[best], charts[0]}
                    : std::vector(charts.begin(), charts.begin() + (charts.empty() ? 0 : 1));
}

bool make_ladders(std::span<const glm::vec4> points, const glm::vec3& steps, TrackHeader& header) {
    for (int channel = 0; channel < header.slot.channels(); ++channel) {
        auto [least, most] =
            std::ranges::minmax(points, {}, [&](const glm::vec4& point) { return point[channel]; });
        float step = steps[channel];
        if (points.size() > 1 && most[channel] - least[channel] < 0.7F * step) {
            least = most = (least + most) / 2.0F;
            step /= 3;
        }
        if (!(step > 1e-12F)) {
            return false;
        }
        int code = std::clamp(kUnitStepCode + static_cast<int>(std::floor(4 * std::log2(step))), 0, 255);
        // The same step as the channel before saves a byte.
        const int before = channel > 0 ? header.ladders[channel - 1].step_code : -4;
        const bool shares_step = before <= code && code - before < (points.size() > 8 ? 1 : 4);
        std::optional<Ladder> ladder =
            ladder_over(least[channel], most[channel], code = shares_step ? before : code);
        if (!ladder) {
            return false;
        }
        // What is left over of the width makes the steps finer.
        while (points.size() > 8 && ladder->width > 0 && code > 0) {
            const std::optional<Ladder> finer = ladder_over(least[channel], most[channel], --code);
            if (!finer || finer->width > ladder->width) {
                break;
            }
            ladder = finer;
        }
        header.ladders[channel] = *ladder;
    }
    return true;
}

}  // namespace sinew
