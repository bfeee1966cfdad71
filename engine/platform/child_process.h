#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace sinew {

struct ChildLimits {
    std::uint64_t memory_bytes;  ///< Beyond what the parent had. Past it, allocation throws `std::bad_alloc`.
    std::chrono::milliseconds time;
};

enum class ChildEnd { Finished, Crashed, TimedOut, Cancelled, NotStarted };

/// Sends one message from the child to the parent. `tag` is the sender's own to define.
using SendToParent = std::function<void(char tag, std::string_view payload)>;

struct ChildListener {
    std::function<void(char tag, std::string payload)> on_message;
    std::function<bool()> is_cancelled;  ///< Asked every few milliseconds.
};

/// Runs `work` in a copy of this process and waits for it, so that nothing it does can harm the caller.
/// The child prints nothing, and never outlives the call.
///
/// Windows cannot copy a process. There `work` runs in this one, with no limits; imports do not depend on it.
ChildEnd run_in_child_process(const std::function<void(const SendToParent&)>& work, const ChildLimits& limits,
                              const ChildListener& listener);

}  // namespace sinew
