#include <algorithm>
#include <climits>

#include "engine/platform/background_thread.h"
#include "engine/platform/child_messages.h"
#include "engine/platform/child_task.h"
#include "engine/platform/web/browser.h"

// The child is another WebAssembly program, with a memory of its own, in a worker of its own.
namespace sinew {

ChildEnd ChildTask::run(std::string_view request, const ChildLimits& limits,
                        const ChildListener& listener) const {
    const int child = sinew_start_child(name_, request.data(), request.size(), !os::can_pause());
    const auto read_some = [child](std::span<char> buffer) -> std::optional<std::size_t> {
        const int count =
            sinew_read_child(child, buffer.data(), std::min<std::size_t>(buffer.size(), INT_MAX));
        count == 0 ? os::pause_for(std::chrono::milliseconds(4)) : give_way();
        return count >= 0 ? std::optional<std::size_t>(count) : std::nullopt;
    };
    ChildEnd end = ChildEnd::Crashed;
    try {
        end = os::listen_to_child(read_some, limits, listener);
    } catch (...) {
        sinew_end_child(child);
        throw;
    }
    return !sinew_end_child(child) && end == ChildEnd::Crashed ? ChildEnd::NotStarted : end;
}

}  // namespace sinew
