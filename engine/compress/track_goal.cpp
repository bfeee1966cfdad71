#include "engine/compress/track_goal.h"

namespace sinew {

void TrackGoal::take_aims(std::span<const glm::vec4> aims, const TrackManner& manner, const FrameGrid& grid) {
    spans = grid.spans();
    steps = manner.steps;
    is_curved = manner.is_curved;
    samples.clear();
    std::vector<bool> is_at_jump(aims.size());
    for (const Jump& jump : manner.jumps) {
        const double place = grid.place_of(jump.time);
        const auto frame = static_cast<std::uint32_t>(std::lround(place));
        if (tolerance.spread(frame, jump.before, jump.after) < 1.0F) {
            continue;
        }
        // Rounded up, so that the frame before never sees it.
        const auto tick = std::abs(grid.time_of(frame) - jump.time) <= kKeyTimeTolerance
                              ? frame * kTicksPerFrame
                              : static_cast<std::uint32_t>(std::ceil(place * kTicksPerFrame));
        if (!steps) {
            samples.push_back({tick, jump.before, kNoFrame, true});
        }
        if (tick % kTicksPerFrame == 0) {
            is_at_jump[tick / kTicksPerFrame] = true;
        } else {
            samples.push_back({tick, jump.after, kNoFrame, true});
        }
    }
    for (std::uint32_t frame = 0; frame < aims.size(); ++frame) {
        samples.push_back(
            {frame * kTicksPerFrame, aims[frame], static_cast<std::int32_t>(frame), is_at_jump[frame]});
    }
    std::ranges::stable_sort(samples, {}, &Sample::tick);
    for (std::size_t i = 0; slot.part == Part::Rotation && i < samples.size(); ++i) {
        samples[i].aim = on_side_of(samples[i].aim, i == 0 ? rest : samples[i - 1].aim);
    }
}

}  // namespace sinew
