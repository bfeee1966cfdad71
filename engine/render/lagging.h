#pragma once

#include <future>
#include <optional>
#include <utility>

#include "engine/platform/system.h"

namespace sinew {

/// Work on every vertex, whose result may be a few frames old while the picture moves. It then runs on a
/// thread of its own, so that no frame waits for it.
template <class Result>
class Lagging {
public:
    /// Returns a result if there is a newer one. Without `may_lag` that is always the present one.
    /// `make_work` gives a function that owns a copy of all that changes from frame to frame.
    template <class MakeWork>
    std::optional<Result> update(bool may_lag, const MakeWork& make_work) {
        if (!std::exchange(has_result_, true) || !may_lag) {
            pending_ = {};
            return make_work()();
        }
        std::optional<Result> result;
        if (pending_.valid()) {
            if (pending_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout) {
                return result;
            }
            result = pending_.get();
        }
        if (const auto now = std::chrono::steady_clock::now(); now - started_ >= kLeastInterval) {
            started_ = now;
            pending_ = std::async(kLaunch, make_work());
        }
        return result;
    }

private:
    /// With no threads, the next frame does the work.
    static constexpr std::launch kLaunch =
        kHasThreads ? std::launch::async | std::launch::deferred : std::launch::deferred;
    static constexpr std::chrono::milliseconds kLeastInterval{60};  ///< Between two results, while it lags.

    std::chrono::steady_clock::time_point started_;
    std::future<Result> pending_;  ///< Letting go of it waits for the work.
    bool has_result_ = false;
};

/// For fewer than these, a frame can wait.
constexpr std::size_t kTrianglesWorthLagging = 5'000;

}  // namespace sinew
