#pragma once

#include "app/features/physics/mouse_tools.h"
#include "app/shell/panels/action_widgets.h"
#include "engine/physics/physics_plan.h"
#include "engine/scene/physics_edit.h"

namespace sinew {

constexpr std::string_view kPhysicsTab = "physics";

/// What the panel has picked in its lists, and what the mouse does.
struct PhysicsPanel {
    std::size_t chain = 0;
    std::size_t cloth = 0;
    std::size_t collider = 0;
    MouseTools tools;
};

/// Gravity is the Earth's, and a character that is larger than this seems to float.
constexpr float kGiantSize = 25.0F;

inline std::string giant_warning(const PhysicsRig& rig) {
    return fmt::format(
        "The character is {:.0f} m across, and falls as slowly as such a giant would. If its unit is wrong, "
        "give --unit.",
        rig.size);
}

void add_physics_flags(CommandLine& line);

// The sections of the panel.
void draw_springs(Workspace& workspace, PhysicsPanel& panel);
void draw_cloth(Workspace& workspace, PhysicsPanel& panel);
void draw_colliders(Workspace& workspace, PhysicsPanel& panel);
void draw_wind(Physics& physics);
void draw_ragdoll(Workspace& workspace, PhysicsPanel& panel);

void draw_capsule_rows(Capsule& capsule, float scale);
/// Adds the likely chains, and tells what it has found.
void find_springs(Document& document);

}  // namespace sinew
