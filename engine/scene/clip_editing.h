#pragma once

#include "engine/edit/find_loop.h"
#include "engine/scene/assemble.h"
#include "engine/scene/scene.h"

// How panels and flags edit a scene's clips. A clip is an index into those of the scene's actor, and is no
// speech. The changes show once the scene has been given `actor_for` itself.
namespace sinew {

/// The scene's actor under its retargeting, edits, root motion and speeches. It is the same one if those are
/// as it has them. `goes_on` is as for `with_edits`.
std::shared_ptr<const Actor> actor_for(const Scene& scene, const std::function<bool(float)>& goes_on = {});

/// Changes the clip's motion edit. An edit that then does nothing is dropped.
void change_motion(Scene& scene, std::size_t clip, const std::function<void(MotionEdit&)>& change);
MotionEdit motion_edit_of(const Scene& scene, std::size_t clip);

/// The clip as it is with no edits. Null for a copy whose original is gone.
const Clip* unedited_clip(const Scene& scene, std::size_t clip);

/// All that names the clip goes on naming it. It is a usage error if the name is empty or taken.
Status rename_clip(Scene& scene, std::size_t clip, const std::string& name);

/// Adds a copy with the same edits, and returns the index that it will have. The name is checked as above.
Result<std::size_t> copy_clip(Scene& scene, std::size_t clip, const std::string& name);
/// If the copy plays, its original does instead.
void delete_copy(Scene& scene, std::size_t clip);

/// Searches the clip's frames, or those of `search`, as they are before any edit.
Result<FrameRange> find_loop(const Scene& scene, std::size_t clip, LoopSearch search,
                             const std::function<bool(float)>& goes_on = {});

/// A copy is mirrored by its edit, and any other clip by the retargeting, which takes its copies along.
bool is_mirrored(const Scene& scene, std::size_t clip);
void set_mirrored(Scene& scene, std::size_t clip, bool is_on);

}  // namespace sinew
