#pragma once

#include <map>

#include "engine/export/export.h"

namespace sinew {

/// The name of the scene file that a page opens.
constexpr const char* kBundledScene = "main.scene.json";

/// A scene as files that open with no importer, and that name nothing on this machine.
struct Bundle {
    std::map<std::string, std::string> files;  ///< The bytes of each, by its name.
    std::vector<std::size_t> clips;            ///< Those of the scene's that it holds.
    std::vector<Warning> warnings;
};

/// Each character becomes a `.sinew` file whose clips are as they play: retargeted, edited and compressed. A
/// clip that is removed or not among `options.clips` is left out, unless the scene plays it. Throws
/// `Failure`.
Bundle bundle_scene(const Scene& scene, const ExportOptions& options);

}  // namespace sinew
