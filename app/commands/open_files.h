#pragma once

#include "engine/import/import.h"
#include "engine/scene/scene_file.h"

namespace sinew {

/// Where a scene's character and clips come from.
struct Sources {
    std::vector<Path>
        files;  ///< The character first. One that a scene names but that is missing stays listed.
    std::optional<double> unit;

    bool operator==(const Sources&) const = default;
};

struct Opened {
    Scene scene;  ///< With no scene file it shows the saved pose.
    Sources sources;
    std::vector<Warning> warnings;
    Path scene_file;  ///< Empty if there was none.
    double time = 0.0;
    std::optional<SceneDocument::View> camera;
    std::map<Path, std::shared_ptr<const Scene>> attachable;  ///< See `open_attachable`.
};

/// The first path is a character or a scene file, and the others add their clips.
Result<Opened> open_files(std::span<const Path> paths, const ImportOptions& options);

/// A file of the document's that cannot be read is a warning, as long as another can.
Result<Opened> open_document(const SceneDocument& document, ImportOptions options);

/// Opens files that are yet to be attached, into `opened.attachable`. A character among them plays its first
/// clip.
Status open_attachable(std::span<const Path> paths, const ImportOptions& options, Opened& opened);

Opened opened_from(Character character, Sources sources);

}  // namespace sinew
