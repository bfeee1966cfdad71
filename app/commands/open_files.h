#pragma once

#include "app/commands/open_speech.h"
#include "engine/import/import.h"
#include "engine/scene/map_file.h"
#include "engine/scene/scene_file.h"

namespace sinew {

/// Where a scene's character and clips come from.
struct Sources {
    std::vector<Path>
        files;  ///< The character first. One that a scene names but that is missing stays listed.
    std::optional<double> unit;
    std::vector<Path> texture_folders;
    ReadChoices choices;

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
    std::optional<Speech> speech;                             ///< One that is yet to be given to the scene.
    std::vector<Error>
        left_out;  ///< Why some of a scene's files could not be read. They are among the warnings too.
};

/// What overrides a scene's retargeting. It is known before the files are opened, so that their clips are
/// bound only once.
struct RetargetFlags {
    std::optional<RetargetMode> mode;
    std::optional<bool> plants_feet;
    std::vector<Path> maps;
    std::optional<BoneLengths> bone_lengths;
};

/// The first path is a character or a scene file, and the others add their clips.
Result<Opened> open_files(std::span<const Path> paths, const ImportOptions& options,
                          const RetargetFlags& flags = {});

/// A file of the document's that cannot be read is a warning, as long as another can.
Result<Opened> open_document(const SceneDocument& document, const ImportOptions& options);

/// Opens files that are yet to be attached, into `opened.attachable`. A character among them plays its first
/// clip.
Status open_attachable(std::span<const Path> paths, const ImportOptions& options, Opened& opened);

Opened opened_from(const std::shared_ptr<const Actor>& actor, Sources sources);

/// `paths` are those of `characters`.
std::vector<ClipFile> as_clip_files(std::span<Character> characters, std::span<const Path> paths);

}  // namespace sinew
