#pragma once

#include <tbb/parallel_for.h>

namespace sinew {

/// Calls `work(first, end)` for runs of indices that together cover `count`, on all cores. A run has at most
/// `longest`, and a short clip has one.
template <class Work>
void for_each_run(std::size_t count, std::size_t longest, const Work& work) {
    tbb::parallel_for(std::size_t{0}, (count + longest - 1) / longest, [&](std::size_t run) {
        work(static_cast<std::uint32_t>(run * longest),
             static_cast<std::uint32_t>(std::min(count, (run + 1) * longest)));
    });
}

constexpr std::size_t kFramesPerRun = 128;

}  // namespace sinew
