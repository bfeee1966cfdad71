#pragma once

#include "app/viewer/workspace.h"

// Opening and saving, and the promise that no unsaved work is dropped without asking.
namespace sinew {

Path demo_scene();
bool shows_demo(const Workspace& workspace);

/// A file that is open already is read again, with all the others, and the scene stays as it is.
void request_load(Workspace& workspace, std::vector<Path> paths, LoadIntent intent);

/// Reads all the files again, since these have been saved. If one of these is broken, nothing changes.
void request_reload(Workspace& workspace, std::vector<Path> saved);

/// Reads all the files again under other choices, and keeps the scene.
void request_choices(Workspace& workspace, const ReadChoices& choices);

/// Notes when it was last written too, so that a save can tell if another program has changed it.
void set_scene_file(Workspace& workspace, const Path& path);

/// Takes the scene as it is now for the one that was opened: there is nothing to undo or to save.
void start_afresh(Workspace& workspace);

/// Until it is saved as a scene, only its graph, seams, rigging, maps, expressions and speeches count as
/// work: picking a clip or a way of skinning is just looking. Steering the demo is not work either.
bool has_unsaved_work(const Workspace& workspace);

/// Does `then` now, or if there is unsaved work, once the user has said what becomes of it.
void after_asking(Workspace& workspace, std::function<void(Workspace&)> then);

/// To its own file. It asks where, if it has none or another program has changed that.
void save_scene(Workspace& workspace);
/// A failure becomes the notice, and stops what was waiting for the save.
void save_scene(Workspace& workspace, const Path& path);

/// Whether all clips are compressed under the present options.
bool can_save_compressed(const Workspace& workspace);
/// Writes a `.sinew` file. A failure becomes the notice.
void save_compressed(Workspace& workspace, const Path& path);

/// The maps of the character and of its sources. A failure becomes the notice.
void save_map(Workspace& workspace, const Path& path);
void open_map(Workspace& workspace, const Path& path);

/// A studio's, for the Check panel. A failure becomes the notice.
void open_rules(Workspace& workspace, const Path& path);

std::string window_title(const Workspace& workspace);

}  // namespace sinew
