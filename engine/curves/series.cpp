#include "engine/curves/series.h"

#include "engine/core/error.h"

namespace sinew {

void for_each_sample(const SampleGrid& grid, std::size_t values, const KeepGoing& keep_going,
                     const std::function<void(std::size_t, double)>& visit) {
    constexpr double kMostValues = 1e8;
    constexpr std::size_t kSamplesBetweenReports = 256;
    if (grid.duration * grid.rate * static_cast<double>(std::max<std::size_t>(values, 10)) > kMostValues) {
        fail("these curves would have more than the limit of 100 million values",
             "Select fewer joints, or a shorter clip.");
    }
    const std::size_t count = grid.count();
    for (std::size_t sample = 0; sample < count; ++sample) {
        if (sample % kSamplesBetweenReports == 0 && keep_going &&
            !keep_going(static_cast<float>(sample) / static_cast<float>(count))) {
            throw Failure({{}, "sampling was cancelled", {}, ErrorKind::Cancelled});
        }
        visit(sample, grid.start + grid.time_of(sample));
    }
}

Series::Series(std::vector<float> values) : values_(std::move(values)) {
    std::ranges::replace_if(
        values_, [](float value) { return !std::isfinite(value); }, 0.0F);
    for (std::size_t count = values_.size() / kFanOut; count > 0; count /= kFanOut) {
        std::vector<Extent> level(count);
        for (std::size_t i = 0; i < count * kFanOut; ++i) {
            level[i / kFanOut].add(levels_.empty() ? Extent{values_[i], values_[i]} : levels_.back()[i]);
        }
        levels_.push_back(std::move(level));
    }
}

Extent Series::extent(std::size_t first, std::size_t end) const {
    Extent extent;
    end = std::min(end, values_.size());
    // At each level it takes the ragged ends, and leaves the whole blocks between them to the next.
    for (std::size_t level = 0; first < end; ++level, first /= kFanOut, end /= kFanOut) {
        const auto take = [&](std::size_t i) {
            extent.add(level == 0 ? Extent{values_[i], values_[i]} : levels_[level - 1][i]);
        };
        while (first < end && first % kFanOut != 0) {
            take(first++);
        }
        while (first < end && end % kFanOut != 0) {
            take(--end);
        }
    }
    return extent;
}

float Series::at(const SampleGrid& grid, double time) const {
    const auto before = static_cast<std::size_t>(std::max(time, 0.0) * grid.rate);
    if (before + 1 >= values_.size() || time >= grid.duration) {
        return values_.back();
    }
    const double share = (time - grid.time_of(before)) / (grid.time_of(before + 1) - grid.time_of(before));
    return std::lerp(values_[before], values_[before + 1], static_cast<float>(std::clamp(share, 0.0, 1.0)));
}

}  // namespace sinew
