#pragma once

#include <chrono>
#include <mutex>
#include <string_view>

namespace sinew {

/// One line on a terminal, for work that turns out to be slow. Any thread may use it.
class ProgressLine {
public:
    ProgressLine() = default;
    ~ProgressLine() { clear(); }
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    void show(float fraction, std::string_view stage);
    void clear();

private:
    std::mutex mutex_;
    std::chrono::steady_clock::time_point quiet_until_ =
        std::chrono::steady_clock::now() + std::chrono::milliseconds(300);
    bool is_shown_ = false;
};

}  // namespace sinew
