#pragma once

#include "engine/open/open_files.h"

namespace sinew {

enum class LoadIntent : std::uint8_t {
    Open,            ///< The first file is the new character, or a scene.
    OpenInAnyOrder,  ///< The file that looks most like a character is the new one.
    AddClips,        ///< The files add their clips to the open character.
    Dropped,  ///< `AddClips` if the files look like clips for the open character, or else `OpenInAnyOrder`.
    Reload,   ///< The open scene, with its files read again.
    LaterClips,  ///< The files that the last load left for later.
};

/// Of many files of clips, a load may show the first at once and leave the others for later. They are the
/// last of its sources.
struct LaterFiles {
    std::vector<Path> paths;
    std::vector<ClipFile> read;  ///< For each, if they had to be read to tell which file is the character.
    bool is_library = false;
    std::shared_ptr<const Actor> added_to;  ///< Null if the character was opened with them.
};

/// All that a load needs, so that it can run apart from the document. `Document` plans it.
struct LoadRequest {
    std::vector<Path> files;  ///< For a reload, those that were saved.
    LoadIntent intent = LoadIntent::Open;
    RetargetOverrides retarget;
    std::shared_ptr<const Actor> open_actor;  ///< The character that clips may be added to.
    Sources open_sources;
    SceneDocument open_scene;      ///< What a reload reads again.
    SceneFile changed_scene_file;  ///< If it has a path, a reload takes the scene from there instead.
    /// The files were found in a folder. One that cannot be read, or adds no clips, is then only a warning.
    bool is_library = false;
    std::vector<Warning> warnings;  ///< Those from listing that folder.
    bool may_leave_files = false;   ///< See `LaterFiles`.
    LaterFiles later;               ///< What `LaterClips` adds.
    /// All that has been saved since it was read. If this is set, a reload reads nothing else again.
    std::optional<std::set<Path>> changed;
};

struct Loaded {
    Opened opened;
    LoadIntent intent = LoadIntent::Open;  ///< What came of it: never `OpenInAnyOrder` or `Dropped`.
    std::size_t first_added_clip = 0;
    std::vector<Path> saved;   ///< The files that a reload was for.
    std::vector<Path> unread;  ///< Those that it has not read again.
    bool is_library = false;
    bool was_dropped = false;
    LaterFiles later;  ///< What is left to do. For `LaterClips` it is what has been done.
    /// If the character's own file was not read again, this is the actor that has lent its meshes.
    std::shared_ptr<const Actor> kept;
};

inline bool has_other_textures(const Sources& one, const Sources& other) {
    return one.relinks != other.relinks || one.texture_folders != other.texture_folders;
}

/// The slow work of opening files. A good file whose clips cannot be added is a usage error.
Result<Loaded> load(const LoadRequest& request, ImportOptions options = {});

/// Reads the open files again. It throws `Failure` if one of the request's own files cannot be read whole, so
/// that a broken save is never shown.
Loaded reload(const LoadRequest& request, const ImportOptions& options);

/// What a reload of this document need not read again.
KeptFiles find_unchanged(const LoadRequest& request, const SceneDocument& document);

/// What comes of `LaterClips` if it is given up: those files are no longer among the sources.
Loaded without_later_clips(const LoadRequest& request);

}  // namespace sinew
