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

    [[nodiscard]] bool has_handle(Handle::Kind kind) const { return handle && handle->kind == kind; }
};

}  // namespace sinew
