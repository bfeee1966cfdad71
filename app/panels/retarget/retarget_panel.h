#pragma once

#include "app/viewer/workspace.h"
#include "engine/scene/assemble.h"

namespace sinew {

/// How the clip that plays got onto the character, how well, and the two maps behind that.
class RetargetPanel {
public:
    void draw(Workspace& workspace);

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
    void draw_slot(Workspace& workspace, const Side& side) const;

    bool wants_source_ = true;
    bool edits_source_ = false;
    int slot_ = 0;
    std::weak_ptr<const Actor> measured_actor_;
    std::size_t measured_clip_ = 0;
    std::optional<RetargetQuality> quality_;
};

}  // namespace sinew
