#pragma once

#include "app/shell/workspace/feature.h"

namespace sinew {

/// Adds the command that runs when none is named, and its flags. `features` must outlive `line`.
void add_window_command(CommandLine& line, const Features& features);

}  // namespace sinew
