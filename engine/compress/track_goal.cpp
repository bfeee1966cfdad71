#include "engine/compress/track_goal.h"

#include "engine/compress/moments.h"

namespace sinew {
namespace {

class FrameByFrame final : public BlockTolerance {
public:
    FrameByFrame(const Tolerance& tolerance, std::span<const std::uint32_t> frames, const Chart& chart)
        : tolerance_(tolerance), frames_(frames), chart_(chart) {}

    [[nodiscard]] WaveRow excesses(const std::array<WaveRow, 3>& points) const override {
        WaveRow row{};
        for (std::size_t i = 0; i < frames_.size(); ++i) {
            row[i] =
                tolerance_.excess(frames_[i], chart_.value_at({points[0][i], points[1][i], points[2][i]}));
        }
        return row;
    }

private:
    const Tolerance& tolerance_;
    std::span<const std::uint32_t> frames_;
    const Chart& chart_;
};

/// The jump is seen at its own time, and never by a frame before that.
std::uint32_t tick_of_jump(const FrameGrid& grid, double time) {
    const std::uint32_t tick = grid.tick_at(time);
    return tick % kTicksPerFrame == 0 && time > grid.time_of_tick(tick) + kKeyTimeTolerance ? tick + 1 : tick;
}

}  // namespace

std::unique_ptr<BlockTolerance> Tolerance::in_block(std::span<const std::uint32_t> frames,
                                                    const Chart& chart) const {
    return std::make_unique<FrameByFrame>(*this, frames, chart);
}

void TrackGoal::take_aims(std::span<const glm::vec4> aims, const TrackManner& manner, const FrameGrid& grid) {
    take_aims(aims, manner, grid, moments_on(grid, {}));
}

void TrackGoal::take_aims(std::span<const glm::vec4> aims, const TrackManner& manner, const FrameGrid& grid,
                          std::span<const Moment> moments) {
    spans = grid.spans();
    steps = manner.steps;
    is_curved = manner.is_curved;
    samples.clear();
    std::vector<bool> is_at_jump(aims.size());
    for (const Jump& jump : manner.jumps) {
        const std::uint32_t tick = tick_of_jump(grid, jump.time);
        const auto next = std::min<std::size_t>(
            std::ranges::lower_bound(moments, tick, {}, &Moment::tick) - moments.begin(), aims.size() - 1);
        if (tolerance.spread(next, jump.before, jump.after) < 1.0F) {
            continue;
        }
        if (!steps) {
            samples.push_back({tick, jump.before, kNoFrame, true});
        }
        if (moments[next].tick == tick) {
            is_at_jump[next] = true;
        } else {
            samples.push_back({tick, jump.after, kNoFrame, true});
        }
    }
    const auto jumps = std::ssize(samples);
    samples.reserve(samples.size() + aims.size());
    for (std::uint32_t i = 0; i < aims.size(); ++i) {
        samples.push_back({moments[i].tick, aims[i], static_cast<std::int32_t>(i), is_at_jump[i]});
    }
    std::ranges::inplace_merge(samples, samples.begin() + jumps, {}, &Sample::tick);
    for (std::size_t i = 0; slot.part == Part::Rotation && i < samples.size(); ++i) {
        samples[i].aim = on_side_of(samples[i].aim, i == 0 ? rest : samples[i - 1].aim);
    }
}

}  // namespace sinew
