#pragma once

#include "engine/export/export.h"

namespace sinew {

inline bool is_page(const Path& path) {
    return lower_extension(path) == ".html";
}

/// Writes one HTML file that holds the scene and a viewer for it. Throws `Failure`.
Exported export_page(const Scene& scene, const ExportOptions& options, const Path& path);

/// Returns why not, if this build has no viewer to put into a page.
Status check_page_viewer(const Path& output);

}  // namespace sinew
