#pragma once

#include <set>

#include "engine/import/import.h"
#include "engine/open/open_speech.h"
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
    Relinks relinks;

    bool operator==(const Sources&) const = default;
};

/// A scene file as Sinew last read or wrote it, but for the scene itself.
struct SceneFile {
    Path path;  ///< Empty if there is none.
    std::filesystem::file_time_type write_time;
    Sources sources;  ///< Only those that the file names.
    double time = 0.0;
    std::optional<SceneDocument::View> camera;

    /// Whether another program has written it since.
    [[nodiscard]] bool has_changed() const;
};

/// Notes the file's write time as it is now.
SceneFile note_scene_file(const Path& path, const SceneDocument& contents);

struct Opened {
    Scene scene;  ///< With no scene file it shows the saved pose.
    Sources sources;
    std::vector<Warning> warnings;
    SceneFile scene_file;
    std::vector<Error> left_out;  ///< The files of a scene that could not be read. They are warnings too.

    /// Whether parts of the scene file could not be opened.
    [[nodiscard]] bool has_scene_faults() const;
};

/// What overrides a scene's retargeting. It is known before the files are opened, so that their clips are
/// bound only once.
struct RetargetOverrides {
    std::optional<RetargetMode> mode;
    std::optional<bool> plants_feet;
    std::vector<Path> maps;
    std::optional<BoneLengths> bone_lengths;
};

/// The first path is a character or a scene file, and the others add their clips.
Result<Opened> open_files(std::span<const Path> paths, const ImportOptions& options,
                          const RetargetOverrides& overrides = {});

/// As `open_files`, but of a character and files of clips only the first `count` are read for now. The
/// sources list all, and `open_document` adds the rest.
Result<Opened> open_first_files(std::span<const Path> paths, std::size_t count, const ImportOptions& options,
                                const RetargetOverrides& overrides);

/// What need not be read again, since it has not changed.
struct KeptFiles {
    /// An actor that was made of the document's first file, or null.
    std::shared_ptr<const Actor> character;
    bool has_new_textures = false;  ///< That file is then read again, and only its clips stay bound.
    std::map<Path, std::shared_ptr<const Actor>> clip_files;
    /// The document's attachments and peers that are of one of these files alone keep their scenes.
    std::set<Path> parts;
};

/// A file of the document's that cannot be read is a warning, as long as another can.
Result<Opened> open_document(const SceneDocument& document, const ImportOptions& options,
                             const KeptFiles& kept = {});

/// Opens a file that is yet to be attached. A character plays its first clip.
Result<std::shared_ptr<const Scene>> open_attachment(const Path& path, const ImportOptions& options,
                                                     std::vector<Warning>& warnings);

/// Opens a character or a scene, with files of clips, that is yet to stand beside another.
Result<std::shared_ptr<const Scene>> open_peer(std::span<const Path> paths, const ImportOptions& options,
                                               std::vector<Warning>& warnings);

Opened opened_from(const std::shared_ptr<const Actor>& actor, Sources sources);

/// `paths` are those of `characters`.
std::vector<ClipFile> as_clip_files(std::span<Character> characters, std::span<const Path> paths);

}  // namespace sinew
