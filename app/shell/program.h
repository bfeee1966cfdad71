#pragma once

#include "app/shell/workspace/feature.h"

namespace sinew {

struct WindowOptions;

/// The command that runs when none is named. It returns the exit status.
using RunWindow = std::function<int(const Features&, const Request&, const WindowOptions&)>;

int run_desktop_window(const Features& features, const Request& request, WindowOptions options);

/// Declares every flag and command, and runs the one that the arguments name. Returns the exit status.
int run_program(const Features& features, int argc, char** argv, const RunWindow& run);

}  // namespace sinew
