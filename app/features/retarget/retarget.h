#pragma once

#include "app/shell/workspace/workspace.h"
#include "engine/retarget/body_rig.h"
#include "engine/scene/clip_editing.h"

namespace sinew {

// The edits that the Retarget panel makes to a scene's maps.

/// Writes each slot's automatic joint into the map, so that the map tells which rig it is for.
void spell_out(const BodyRig& rig, const Skeleton& skeleton, RigMap& map);

/// Returns this skeleton's map among `settings.sources`, and makes one if there is none.
RigMap& source_map(const BodyRig& rig, const Skeleton& skeleton, Retargeting& settings);

/// The joint leaves any other slot that it had. An empty name empties the slot.
void assign_joint(int slot, const std::string& joint, RigMap& map);

/// Returns a title such as "Left upper arm".
std::string slot_title(int slot);

/// The generic humanoid from the front, with a dot for each slot: filled where it has a joint, and red where
/// it needs one. Returns the slot that was clicked.
std::optional<int> draw_body_diagram(const BodyRig& rig, const Skeleton& skeleton, int selected);

/// How the clip that plays got onto the character, how well, and the two maps behind that.
class RetargetPanel {
public:
    void draw(Workspace& workspace);

    /// The slot of the character whose reference pose the gizmo turns, while that pose is shown.
    std::optional<int> turned_slot;

private:
    /// One of the two rigs.
    struct Side {
        const BodyRig& rig;
        const Skeleton& skeleton;
        bool is_source;
    };

    void draw_clip(Workspace& workspace, const ClipFile* file);
    void draw_figures(const Scene& scene);
    void draw_map(Workspace& workspace, const ClipFile* file);
    void draw_slot(Workspace& workspace, const Side& side);

    bool wants_source_ = true;
    bool edits_source_ = false;
    int slot_ = 0;
    std::weak_ptr<const Actor> measured_actor_;
    std::size_t measured_clip_ = 0;
    std::optional<RetargetQuality> quality_;
};

}  // namespace sinew
