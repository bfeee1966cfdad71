#pragma once

#include <optional>
#include <span>

#include "engine/platform/child_process.h"

// The messages from a child to its parent, over any pipe.
namespace sinew::os {

/// Runs `work` in the child, and gives `write` the bytes for the pipe. Returns the child's exit status.
int work_and_send(const std::function<void(const SendToParent&)>& work,
                  const std::function<void(std::string_view)>& write) noexcept;

/// Fills the start of a buffer with what arrives within about 20 ms. Returns how much that is, or nothing
/// once the pipe has closed.
using ReadSome = std::function<std::optional<std::size_t>(std::span<char>)>;

/// Hands the child's messages to the listener, until its last.
ChildEnd listen_to_child(const ReadSome& read_some, const ChildLimits& limits, const ChildListener& listener);

}  // namespace sinew::os
