#pragma once

#include <cstddef>

#include "engine/platform/background_thread.h"

// The headers here stand in for the few calls of oneTBB that Sinew makes. They are plain loops, since a page
// has one core. oneTBB's own would run the tasks of a paused `BackgroundThread` on the next to wait for any.
namespace tbb {

template <class Index>
class blocked_range {
public:
    blocked_range(Index first, Index end, std::size_t /*grain*/) : first_(first), end_(end) {}

    [[nodiscard]] Index begin() const { return first_; }
    [[nodiscard]] Index end() const { return end_; }

private:
    Index first_;
    Index end_;
};

template <class Index, class Work>
void parallel_for(const blocked_range<Index>& range, const Work& work) {
    work(range);
}

template <class Index, class Work>
void parallel_for(Index first, Index end, const Work& work) {
    for (Index index = first; index < end; ++index) {
        work(index);
        sinew::give_way();
    }
}

}  // namespace tbb
