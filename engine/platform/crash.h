#pragma once

#include "engine/platform/files.h"

namespace sinew {

/// From now on a crash writes its cause and the notes to this file, making its folder if need be, and names
/// the file on stderr. The process then ends as it would have. A library leaves this to the program.
void report_crashes_to(const Path& file);

/// Sets the line "topic: text" of the report that a crash would leave. Any thread may call it.
void note_for_crash(std::string_view topic, std::string_view text);

/// A name for this run of the program that no other has, and that sorts by time: "2031-04-05-143000-4711".
std::string run_name();

/// A lock on a file, which the system lets go of however its process ends.
class RunLock {
public:
    /// Makes the file if there is none. It does not wait for another holder.
    explicit RunLock(const Path& file);
    ~RunLock();
    RunLock(const RunLock&) = delete;
    RunLock& operator=(const RunLock&) = delete;

    [[nodiscard]] bool is_held() const { return handle_ >= 0; }

private:
    std::intptr_t handle_;
};

}  // namespace sinew
