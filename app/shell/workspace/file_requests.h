#pragma once

#include "app/shell/workspace/workspace.h"

// Opening and saving in the window, and the promise that no unsaved work is dropped without asking.

namespace sinew {

/// Features take their own kinds of file first. A dropped folder adds the clips in it, and is searched for
/// textures.
void request_load(Workspace& workspace, std::vector<Path> paths, LoadIntent intent);
/// Reads all the files again, since these have been saved. If one of these is broken, nothing changes.
void request_reload(Workspace& workspace, std::vector<Path> saved);
/// Reads all the files again, as `change` has the scene's choices or folders, and keeps the scene.
void request_reread(Workspace& workspace, const std::function<void(SceneDocument&)>& change);
/// Does `then` once the load that was just requested is shown, and not if it fails.
void after_load(Workspace& workspace, const std::function<void()>& then);
void add_texture_folders(Workspace& workspace, const std::vector<Path>& folders);
/// Asks for files, and loads them.
FilePrompt load_prompt(Workspace& workspace, std::string title, std::string verb, LoadIntent intent);

/// Gives the document what was loaded, and lets the view and the features follow.
void show_loaded(Workspace& workspace, const Loaded& loaded);

/// Does `then` now, or if there is unsaved work, once the user has said what becomes of it.
void after_asking(Workspace& workspace, const std::function<void()>& then);

/// Saves to the scene's own file, and does `then` if that succeeds. It asks where, if the scene has no file
/// or another program has changed it.
void save_scene(
    Workspace& workspace, const std::function<void()>& then = [] {});
void save_scene_as(
    Workspace& workspace, const std::function<void()>& then = [] {});

/// Where a file dialog begins: beside the scene, or else beside the last file that was opened.
Path first_folder(const Workspace& workspace, const FilePrompt& prompt);
/// The name that a dialog proposes to save as. It is empty for one that opens.
std::string proposed_name(const Workspace& workspace, const FilePrompt& prompt);

SceneDocument::View camera_to_save(const Workspace& workspace);

}  // namespace sinew
