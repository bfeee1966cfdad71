#pragma once

#include "engine/check/place.h"
#include "engine/scene/picking.h"
#include "engine/scene/rig_edit.h"

namespace sinew {

struct Selection {
    std::optional<std::uint32_t> joint;
    std::optional<MeshHit> vertex;  ///< The one that was clicked, whose weights are shown.
    Place place;                    ///< The marked vertices of a finding or a change.
    std::optional<Handle> handle;   ///< What the gizmo is on.
    std::vector<std::uint32_t>
        more_joints;  ///< They were added to `joint`, which is the last that was picked.
    std::optional<std::size_t> mesh;
    std::optional<std::uint32_t> material;

    [[nodiscard]] bool has_handle(Handle::Kind kind) const { return handle && handle->kind == kind; }
    /// In the order in which they were picked.
    [[nodiscard]] std::vector<std::uint32_t> joints() const {
        std::vector<std::uint32_t> all = more_joints;
        if (joint) {
            all.push_back(*joint);
        }
        return all;
    }
};

}  // namespace sinew
