#include "engine/platform/threads.h"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace sinew {
namespace {

thread_local bool is_sharing_work = false;

/// Hands out indices to whichever thread asks.
class SharedLoop {
public:
    SharedLoop(std::size_t count, const std::function<void(std::size_t)>& work) : end_(count), work_(work) {}

    void take_part() {
        const bool was_sharing = std::exchange(is_sharing_work, true);
        for (std::size_t index = next_++; index < end_; index = next_++) {
            try {
                work_(index);
            } catch (...) {
                fail_at(index);
            }
        }
        is_sharing_work = was_sharing;
        const std::scoped_lock lock(mutex_);
        ++threads_done_;
        changed_.notify_one();
    }

    /// Calls `meanwhile` until so many threads have nothing left to do.
    void watch(std::size_t threads, const std::function<void()>& meanwhile) {
        try {
            for (bool is_done = false; !is_done; meanwhile()) {
                std::unique_lock lock(mutex_);
                is_done = changed_.wait_for(lock, std::chrono::milliseconds(10),
                                            [&] { return threads_done_ >= threads; });
            }
        } catch (...) {
            fail_at(0);
        }
    }

    void rethrow() const {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    void fail_at(std::size_t index) {
        const std::scoped_lock lock(mutex_);
        if (index < end_) {
            end_ = index;
            failure_ = std::current_exception();
        }
    }

    std::atomic<std::size_t> next_ = 0;
    std::atomic<std::size_t> end_;
    const std::function<void(std::size_t)>& work_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::size_t threads_done_ = 0;
    std::exception_ptr failure_;
};

}  // namespace

void for_each_on_all_cores(std::size_t count, const std::function<void(std::size_t)>& work,
                           const std::function<void()>& meanwhile) {
    const std::size_t cores =
        std::min<std::size_t>(is_sharing_work ? 1 : std::thread::hardware_concurrency(), count);
    SharedLoop loop(count, work);
    std::vector<std::thread> threads;
    threads.reserve(cores);
    try {
        while (cores > 1 && threads.size() + (meanwhile ? 0 : 1) < cores) {
            threads.emplace_back([&] { loop.take_part(); });
        }
    } catch (const std::system_error&) {
        // Those that did start do it all.
    }
    if (threads.empty()) {
        for (std::size_t index = 0; index < count; ++index) {
            work(index);
            if (meanwhile) {
                meanwhile();
            }
        }
        return;
    }
    meanwhile ? loop.watch(threads.size(), meanwhile) : loop.take_part();
    for (std::thread& thread : threads) {
        thread.join();
    }
    loop.rethrow();
}

void for_each_if_worth_it(bool is_worth_threads, std::size_t count,
                          const std::function<void(std::size_t)>& work) {
    if (is_worth_threads) {
        for_each_on_all_cores(count, work);
        return;
    }
    for (std::size_t index = 0; index < count; ++index) {
        work(index);
    }
}

}  // namespace sinew
