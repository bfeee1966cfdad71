#pragma once

#include <atomic>
#include <mutex>
#include <optional>

namespace sinew {

/// A thread-safe, lazily initialized value. Calls after the first cost one atomic load, which is less than
/// `std::call_once` costs.
template <class Value>
class Lazy {
public:
    template <class Make>
    const Value& get(const Make& make) const {
        if (!is_made_.load(std::memory_order_acquire)) [[unlikely]] {
            const std::scoped_lock lock(making_);
            if (!value_) {
                Value made = make();
                if (!value_) {  // In a browser no lock holds another thread off, and it may have been
                                // quicker.
                    value_.emplace(std::move(made));
                }
                is_made_.store(true, std::memory_order_release);
            }
        }
        return *value_;
    }

private:
    mutable std::atomic<bool> is_made_ = false;
    mutable std::mutex making_;
    mutable std::optional<Value> value_;
};

}  // namespace sinew
