#pragma once

#include "engine/platform/files.h"

namespace sinew {

/// Asks the system's file manager to show the file in its folder, and returns whether it would. It may wait
/// some seconds for one to start, and any thread may call it.
bool show_in_file_manager(const Path& file);

}  // namespace sinew
