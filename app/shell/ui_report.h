#pragma once

#include "app/shell/workspace/workspace.h"
#include "app/ui/interface.h"

namespace sinew {

/// The window's state and the places of its controls, as JSON, for tests and scripts that drive it with a
/// mouse. `is_busy` says that a job or some input has yet to take effect.
std::string ui_report(const Workspace& workspace, const Interface& interface, bool is_busy,
                      long frames_drawn);

}  // namespace sinew
