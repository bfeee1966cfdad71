#pragma once

#include <span>
#include <vector>

#include "engine/platform/windows/win32.h"

namespace sinew::os {

/// A job object whose processes end when its last handle is closed, and show no dialog when they crash. Each
/// may commit `memory_bytes`, if that is not 0.
Handle make_job(std::uint64_t memory_bytes);

struct Launch {
    Path program;
    std::vector<std::string> words;  ///< The arguments, which it receives as they are.
    HANDLE job = nullptr;
    /// It inherits these and no others. Its standard streams are NUL where they are null.
    HANDLE input = nullptr;
    HANDLE errors = nullptr;
    HANDLE extra = nullptr;
};

/// Starts a program with no console, and returns its process, or no handle.
Handle launch(const Launch& launch);

}  // namespace sinew::os
