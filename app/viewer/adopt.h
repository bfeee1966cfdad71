#pragma once

#include "app/viewer/workspace.h"

// Putting what was loaded into the workspace.
namespace sinew {

/// Whether showing this would drop the open scene.
inline bool replaces_scene(const Loaded& loaded) {
    return loaded.intent == LoadIntent::Open;
}

/// Shows what was loaded.
void adopt(Workspace& workspace, const Loaded& loaded);

}  // namespace sinew
