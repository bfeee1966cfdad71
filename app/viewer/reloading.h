#pragma once

#include "app/viewer/workspace.h"

// Reading the open files again, without losing the scene or showing a broken save.
namespace sinew {

/// The slow part. It fails if one of the request's own files cannot be read whole. Throws `Failure`.
Opened reread(const LoadRequest& request, const ImportOptions& options);

/// Puts the new files under the scene as it is now, which may have been edited meanwhile.
void adopt_reread(Workspace& workspace, const Loaded& loaded);

}  // namespace sinew
