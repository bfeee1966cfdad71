#include "engine/compress/fit_waves.h"

#include <atomic>

#include "engine/compress/fit_block.h"
#include "engine/compress/in_parallel.h"

namespace sinew {
namespace {

constexpr std::size_t kBlocksPerRun = 2;

/// `coarseness` is the quantization step of the ends, as a fraction of their tolerance.
std::optional<Fit> fit_ends(const TrackGoal& goal, const ChartedTrack& charted, float coarseness) {
    const Blocks blocks(goal.spans);
    std::vector<std::size_t> samples;
    std::vector<glm::vec4> ends;
    for (std::uint32_t end = 0; end <= blocks.count(); ++end) {
        samples.push_back(std::ranges::lower_bound(goal.samples, blocks.start(end) * kTicksPerFrame, {},
                                                   &TrackGoal::Sample::tick) -
                          goal.samples.begin());
        ends.push_back(charted.points[samples.back()]);
    }
    TrackHeader header = charted.header;
    header.coding = Coding::Waves;
    header.is_curved = goal.is_curved;
    if (!make_ladders(ends, coarseness * charted.room, header)) {
        return std::nullopt;
    }
    Fit fit{.track = {{header, goal.rest}}, .values = std::vector<glm::vec4>(goal.samples.size())};
    const TrackCodec& codec = fit.track.codec;
    for (std::uint32_t end = 0; end <= blocks.count(); ++end) {
        const std::size_t frame = samples[end];
        fit.track.keys.push_back({.levels = codec.levels_of(ends[end])});
        fit.values[frame] = codec.value_at(codec.point_at(fit.track.keys.back().levels));
        if (!goal.allows(goal.samples[frame], fit.values[frame])) {
            return std::nullopt;
        }
    }
    return fit;
}

bool fit_blocks(const TrackGoal& goal, const ChartedTrack& charted, Fit& fit) {
    const Blocks blocks(goal.spans);
    fit.track.blocks.resize(blocks.count());
    std::vector<std::vector<Correction>> corrections(blocks.count());
    std::atomic<bool> holds = true;
    for_each_run(blocks.count(), kBlocksPerRun, [&](std::uint32_t first, std::uint32_t end) {
        goal.poll();
        for (std::uint32_t block = first; block < end && holds; ++block) {
            if (auto found = fit_block(goal, charted, block, fit)) {
                corrections[block] = std::move(*found);
            } else {
                holds = false;
            }
        }
    });
    if (!holds) {
        return false;
    }
    for (const std::array<CodedWaves, 3>& waves : fit.track.blocks) {
        for (std::size_t channel = 0; channel < waves.size(); ++channel) {
            fit.track.codec.header.ladders[channel].has_waves |= waves[channel].profile != 0;
        }
    }
    for (const std::vector<Correction>& own : corrections) {
        fit.track.corrections.insert(fit.track.corrections.end(), own.begin(), own.end());
    }
    fit.bits = bits_of(fit.track, goal.spans);
    return true;
}

}  // namespace

std::optional<Fit> fit_waves(const TrackGoal& goal, const ChartedTrack& charted) {
    for (const float coarseness : {1.0F, 0.7F, 0.45F, 0.2F, 0.05F}) {
        if (std::optional<Fit> fit = fit_ends(goal, charted, coarseness);
            fit && fit_blocks(goal, charted, *fit)) {
            return fit;
        }
    }
    return std::nullopt;
}

}  // namespace sinew
