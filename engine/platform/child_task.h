#pragma once

#include "engine/platform/child_process.h"

namespace sinew {

/// Work that is done in another process on every system, so that nothing it does can harm the caller. It is
/// given bytes and not a closure, since on Windows the child is this program started again.
///
/// Make each a constant at namespace scope: that child finds it by its name, just before `main`.
class ChildTask {
public:
    using Work = void (*)(std::string_view request, const SendToParent& send);

    /// The name is one word.
    ChildTask(const char* name, Work work);
    ChildTask(const ChildTask&) = delete;
    ChildTask& operator=(const ChildTask&) = delete;

    /// Waits for the work to end. The child prints nothing, and never outlives the call.
    [[nodiscard]] ChildEnd run(std::string_view request, const ChildLimits& limits,
                               const ChildListener& listener) const;

    /// Returns null if no task has this name.
    static Work find(std::string_view name);

private:
    const char* name_;
    Work work_;
    const ChildTask* older_;
};

}  // namespace sinew
