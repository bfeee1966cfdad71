#include "engine/compress/choose_coding.h"

#include <bit>

#include "engine/compress/fit_keys.h"
#include "engine/compress/fit_waves.h"

namespace sinew {
namespace {

/// Range coding takes a sixth off a DST-coded track, and a keyframed one is slower to sample.
constexpr std::size_t kKeysMustTakePercent = 75;
constexpr std::size_t kAnyBits = std::min<std::uint64_t>(std::uint64_t{1} << 40U, SIZE_MAX / 4);

/// Returns nothing unless the value is within tolerance at every frame.
std::optional<Fit> hold(const TrackGoal& goal, const TrackHeader& header, const glm::vec4& point) {
    Fit fit{{{header, goal.rest}}};
    const TrackCodec& codec = fit.track.codec;
    fit.track.keys = {{.levels = codec.levels_of(point)}};
    const glm::vec4 value = codec.value_at(codec.point_at(fit.track.keys[0].levels));
    if (!std::ranges::all_of(goal.samples,
                             [&](const TrackGoal::Sample& sample) { return goal.allows(sample, value); })) {
        return std::nullopt;
    }
    fit.bits = bits_of(fit.track, goal.spans);
    fit.values.assign(std::ranges::max(goal.samples, {}, &TrackGoal::Sample::frame).frame + 1, value);
    return fit;
}

std::pair<glm::vec4, glm::vec4> range_of(const TrackGoal& goal) {
    std::pair range(goal.samples[0].aim, goal.samples[0].aim);
    for (const TrackGoal::Sample& sample : goal.samples) {
        range = {glm::min(range.first, sample.aim), glm::max(range.second, sample.aim)};
    }
    return range;
}

/// Keeps the smallest fit that it has found.
class Contest {
public:
    Contest(const TrackGoal& goal, const Stages& stages) : goal_(goal), stages_(stages) {}

    /// Returns whether it is the new best.
    bool offer(std::optional<Fit> fit) {
        const bool wins = fit && fit->bits < most_bits();
        if (wins) {
            best = std::move(fit);
        }
        return wins;
    }

    void try_keys(TrackHeader header, std::span<const glm::vec4> points) {
        header.coding = goal_.steps ? Coding::Step : Coding::Linear;
        if (stages_.linear) {
            offer(fit_keys(goal_, header, points, true, most_bits()));
        }
        offer(fit_keys(goal_, header, points, false, most_bits()));
        if (stages_.spline && !goal_.steps) {
            header.coding = Coding::Spline;
            offer(fit_keys(goal_, header, points, true, most_bits()));
        }
    }

    /// Coarsely quantized keyframes are small, but leave less of the tolerance for keyframe reduction.
    void try_variable_keys(const ChartedTrack& charted) {
        for (const float coarseness : {1.0F, 0.5F, 0.15F, 0.02F}) {
            TrackHeader header = charted.header;
            if ((coarseness > 0.2F || !best) &&
                make_ladders(charted.points, coarseness * charted.room, header)) {
                try_keys(header, charted.points);
            }
        }
    }

    std::optional<Fit> best;

private:
    [[nodiscard]] std::size_t most_bits() const {
        if (!best) {
            return kAnyBits;
        }
        return best->track.blocks.empty() ? best->bits : best->bits * kKeysMustTakePercent / 100;
    }

    const TrackGoal& goal_;
    const Stages& stages_;
};

TrackHeader sixteen_bit_header(const TrackGoal& goal) {
    TrackHeader header{.slot = goal.slot, .precision = Precision::Sixteen};
    const auto [least, most] = range_of(goal);
    for (int channel = 0; channel < goal.slot.channels() && !header.holds_quaternions(); ++channel) {
        header.ladders[channel] = {least[channel],
                                   (most[channel] - least[channel]) / static_cast<float>(mask_of(16)), 16};
    }
    return header;
}

/// Tries keyframes on some of the blocks, which tells whether the whole contest is worth its time. On
/// captured motion it seldom is.
bool keys_come_near(const TrackGoal& goal, const ChartedTrack& charted, const Fit& waves) {
    constexpr std::uint32_t kOneBlockIn = 16;
    constexpr std::size_t kNearPercent = 100;
    const Blocks blocks(goal.spans);
    TrackHeader header = charted.header;
    if (!make_ladders(charted.points, 0.7F * charted.room, header)) {
        return true;
    }
    const std::uint32_t tried = std::min(blocks.count(), 2 + blocks.count() / kOneBlockIn);
    std::size_t wave_bits = 0;
    std::array<std::size_t, 2> key_bits{};
    for (std::uint32_t i = 0; i < tried; ++i) {
        const std::uint32_t block = (2 * i + 1) * std::uint64_t{blocks.count()} / (2 * std::uint64_t{tried});
        const auto sample_at = [&](std::uint32_t end) {
            return std::ranges::lower_bound(goal.samples, blocks.start(end) * kTicksPerFrame, {},
                                            &TrackGoal::Sample::tick);
        };
        const TrackGoal part{
            goal.slot, goal.rest, goal.tolerance, goal.spans, {sample_at(block), sample_at(block + 1) + 1}};
        const std::span points =
            std::span(charted.points).subspan(sample_at(block) - goal.samples.begin(), part.samples.size());
        wave_bits += waves.track.codec.value_bits + bits_in_block(waves.track, block, goal.spans);
        for (std::size_t kind = 0; kind < key_bits.size(); ++kind) {
            header.coding = kind == 0 ? Coding::Linear : Coding::Spline;
            const std::optional<Fit> fit = fit_keys(part, header, points, true, kAnyBits);
            // The whole track would not need a key at each end of a block.
            const std::size_t halves = 2 * (fit ? fit->track.keys.size() : points.size()) - 3;
            key_bits[kind] +=
                halves * (TrackCodec(header, goal.rest).value_bits + std::bit_width(goal.spans)) / 2;
        }
    }
    return 100 * std::min(key_bits[0], key_bits[1]) < kNearPercent * wave_bits;
}

/// Allows anything.
struct NoTolerance final : Tolerance {
    [[nodiscard]] float excess(std::uint32_t /*frame*/, const glm::vec4& /*value*/) const override {
        return 0.0F;
    }
    [[nodiscard]] float spread(std::uint32_t /*frame*/, const glm::vec4& /*first*/,
                               const glm::vec4& /*second*/) const override {
        return 0.0F;
    }
};

}  // namespace

std::optional<Fit> fit_constant(const TrackGoal& goal, const Stages& stages) {
    if (!stages.constants) {
        return std::nullopt;
    }
    if (std::optional<Fit> at_rest = hold(goal, {goal.slot}, goal.rest)) {
        at_rest->track.keys.clear();
        at_rest->bits = 0;
        return at_rest;
    }
    const auto [least, most] = range_of(goal);
    const bool turns = goal.slot.part == Part::Rotation;
    const glm::vec4 sum = least + most;
    const glm::vec4 middle = turns && least != most ? to_value(glm::normalize(to_rotation(sum))) : sum / 2.0F;
    Contest contest(goal, stages);
    if (!contest.offer(hold(goal, {goal.slot}, middle))) {
        return std::nullopt;
    }
    if (stages.sixteen_bits && turns) {
        contest.offer(hold(goal, {.slot = goal.slot, .precision = Precision::Sixteen}, middle));
    }
    ChartedTrack charted{{.slot = goal.slot, .precision = Precision::Variable}};
    charted.chart = Chart(charted.header, goal.rest);
    charted.points = {to_value(charted.chart.point_of(turns ? on_side_of(middle, goal.rest) : middle))};
    charted.room = find_room(goal, charted, 0, 0);
    for (const float coarseness : {1.5F, 0.7F, 0.3F, 0.05F}) {
        if (stages.variable_bits && make_ladders(charted.points, coarseness * charted.room, charted.header)) {
            contest.offer(hold(goal, charted.header, charted.points[0]));
        }
    }
    return contest.best;
}

Fit fit_smallest(const TrackGoal& goal, const Stages& stages) {
    if (std::optional<Fit> constant = fit_constant(goal, stages)) {
        return *constant;
    }
    Contest contest(goal, stages);
    const std::vector<ChartedTrack> charts =
        stages.waves || stages.variable_bits ? find_charts(goal) : std::vector<ChartedTrack>();
    const bool is_smooth =
        !goal.steps && goal.spans > 0 && std::ranges::none_of(goal.samples, &TrackGoal::Sample::is_at_jump);
    if (std::optional<Fit> waves =
            stages.waves && is_smooth && !charts.empty() ? fit_waves(goal, charts.front()) : std::nullopt) {
        if (!keys_come_near(goal, charts.front(), *waves)) {
            return std::move(*waves);
        }
        contest.offer(std::move(waves));
    }
    for (const ChartedTrack& charted :
         stages.variable_bits ? std::span(charts) : std::span<const ChartedTrack>()) {
        contest.try_variable_keys(charted);
    }
    std::vector<glm::vec4> aims;
    std::ranges::transform(goal.samples, std::back_inserter(aims), &TrackGoal::Sample::aim);
    if (stages.sixteen_bits) {
        contest.try_keys(sixteen_bit_header(goal), aims);
    }
    contest.try_keys({goal.slot}, aims);
    if (!contest.best) {
        const NoTolerance anything;
        const TrackGoal unchecked{goal.slot, goal.rest, anything, goal.spans, goal.samples, goal.steps};
        return fit_keys(unchecked, {goal.slot, goal.steps ? Coding::Step : Coding::Linear}, aims, false,
                        SIZE_MAX)
            .value();
    }
    return std::move(*contest.best);
}

}  // namespace sinew
