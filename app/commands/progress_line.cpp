#include "app/commands/progress_line.h"

#include <cstdio>
#include <utility>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/platform/terminal.h"

namespace sinew {

constexpr const char* kClearLine = "\r\033[K";

void ProgressLine::show(float fraction, std::string_view stage) {
    const std::scoped_lock lock(mutex_);
    if (const auto now = std::chrono::steady_clock::now(); now > quiet_until_ && stderr_is_terminal()) {
        fmt::print(stderr, "{}{:3.0f} %  {}", kClearLine, 100 * fraction, printable(stage));
        quiet_until_ = now + std::chrono::milliseconds(50);
        is_shown_ = true;
    }
}

void ProgressLine::clear() {
    std::fputs(std::exchange(is_shown_, false) ? kClearLine : "", stderr);
}

}  // namespace sinew
