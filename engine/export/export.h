#pragma once

#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace sinew {

struct ExportOptions {
    bool takes_all_clips = false;   ///< Exports each clip as an animation, in place of what the scene plays.
    std::optional<double> seconds;  ///< Unset is a clip's own length, or for a graph that of `length_of`.
    /// A progress callback, called with 0 to 1. Returning false cancels.
    std::function<bool(float)> report = [](float) { return true; };
};

struct Exported {
    struct Animation {
        std::string name;
        double duration = 0.0;
        std::size_t keys = 0;
    };

    std::vector<Animation> animations;
    std::vector<Warning> warnings;  ///< What glTF cannot hold, and what became of it.
};

/// Bakes the scene, with its attachments, into a binary glTF file. The file is replaced whole or not at all.
Result<Exported> export_glb(const Scene& scene, const ExportOptions& options, const Path& path);

}  // namespace sinew
