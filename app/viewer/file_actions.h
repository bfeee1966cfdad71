#pragma once

#include "app/viewer/actions.h"

namespace sinew {

/// Opening, saving and exporting.
std::vector<Action> file_actions();

/// The switches that change how the open files are understood.
std::vector<Action> reading_actions();

}  // namespace sinew
