#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <vector>

#include "engine/animation/sample_grid.h"

namespace sinew {

/// It is given the fraction that is done, and returns whether to go on.
using KeepGoing = std::function<bool(float)>;

/// Calls `visit` with each sample's index and the scene's time at it. Throws `Failure` when it is cancelled,
/// or if there are more samples than memory should hold for `values` numbers each.
void for_each_sample(const SampleGrid& grid, std::size_t values, const KeepGoing& keep_going,
                     const std::function<void(std::size_t, double)>& visit);

struct Extent {
    float least = HUGE_VALF;
    float most = -HUGE_VALF;

    [[nodiscard]] bool empty() const { return least > most; }
    void add(const Extent& other) {
        least = std::min(least, other.least);
        most = std::max(most, other.most);
    }
};

/// Numbers, with a pyramid of their extents. So a plot costs the same however many of them fall into a column
/// of pixels, and never loses a spike.
class Series {
public:
    Series() = default;
    /// A number that is not finite becomes 0.
    explicit Series(std::vector<float> values);

    [[nodiscard]] std::span<const float> values() const { return values_; }
    /// Of the values from `first` up to, and not including, `end`.
    [[nodiscard]] Extent extent(std::size_t first, std::size_t end) const;
    [[nodiscard]] Extent extent() const { return extent(0, values_.size()); }
    /// Interpolates between the two samples around a time.
    [[nodiscard]] float at(const SampleGrid& grid, double time) const;

private:
    static constexpr std::size_t kFanOut = 8;

    std::vector<float> values_;
    std::vector<std::vector<Extent>> levels_;  ///< Each entry covers `kFanOut` of the level below.
};

}  // namespace sinew
