#include <fmt/core.h>

#include "app/features/ik/ik.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

void draw_hand_pose(Workspace& workspace) {
    Document& document = workspace.document;
    std::vector<Tweak>& tweaks = document.scene.rigging.tweaks;
    if (!section("section.fk", "Pose by hand", false,
                 tweaks.empty() ? "" : counted(tweaks.size(), "joint"))) {
        return;
    }
    const Scope scope("fk");
    if (const auto joint = document.selection.joint) {
        action_button(workspace, "pose_joint", "Pose the selected joint");
        Scene trial{.actor = document.scene.actor, .rigging = {.tweaks = tweaks}};
        Tweak& tweak = tweak_of(trial, *joint);
        const bool is_turned =
            vector_row({"rotation", "Turn, °", "On top of its animation, about its own axes"}, tweak.rotation,
                       0.5F, "%.1f");
        const bool is_moved =
            vector_row({"translation", "Move", "On top of its animation, along its parent's axes"},
                       tweak.translation, 0.001F, "%.3f");
        if (button({"reset", fmt::format("{} This joint", icon::kReset), "Hand it back to the animation"})) {
            std::erase(tweaks, tweak);
        } else if (is_turned || is_moved) {
            tweak_of(document.scene, *joint) = tweak;
        }
        join_next();
    } else {
        hint("Select a joint to turn it on top of the animation.");
    }
    if (button({"reset_all", fmt::format("{} All joints", icon::kReset),
                "Hand them all back to the animation"})) {
        tweaks.clear();
    }
}

void draw_limit_rows(JointLimit& limit) {
    constexpr std::array<std::string_view, 4> kKinds = {"Swing and twist", "Hinge about X", "Hinge about Y",
                                                        "Hinge about Z"};
    const glm::vec3 size = glm::abs(limit.hinge_axis);
    int kind = !limit.is_hinge ? 0 : (size.x >= std::max(size.y, size.z) ? 1 : (size.y >= size.z ? 2 : 3));
    if (choice_row({"kind", "Kind", "A hinge turns about one of the joint's own axes"}, kind, kKinds)) {
        limit.is_hinge = kind > 0;
        limit.hinge_axis = glm::mat3(1.0F)[std::max(kind - 1, 0)];
    }
    if (!limit.is_hinge) {
        number_row({"swing", "Swing", "How far its bone may lean from the bind pose"}, limit.swing, 0.0F,
                   180.0F, "%.0f°", 0.5F);
    }
    number_row({"least", limit.is_hinge ? "From" : "Twist from", "Measured from the bind pose"}, limit.least,
               -180.0F, limit.most, "%.0f°", 0.5F);
    number_row({"most", limit.is_hinge ? "To" : "Twist to", "Measured from the bind pose"}, limit.most,
               limit.least, 180.0F, "%.0f°", 0.5F);
    slider_row({"stiffness", "Stiffness", "A stiff joint leaves the work to the others"}, limit.stiffness,
               0.0F, 1.0F);
}

void draw_limits(Workspace& workspace) {
    Document& document = workspace.document;
    std::vector<JointLimit>& limits = document.scene.rigging.limits;
    if (!section("section.limits", "Joint limits", false,
                 limits.empty() ? "" : counted(limits.size(), "joint"))) {
        return;
    }
    const Scope scope("limit");
    check_row({"draw", "Draw them", "Cones for swing, and fans for hinges and twist"},
              workspace.view.settings.limits);
    if (!document.selection.joint) {
        hint("Select a joint to limit how far CCD turns it.");
        return;
    }
    const std::string& name = document.scene.character().skeleton.names[*document.selection.joint];
    const auto limit = std::ranges::find(limits, name, &JointLimit::joint);
    if (bool is_limited = limit != limits.end();
        check_row({"on", without_namespace(name), "Limit this joint in every CCD chain"}, is_limited)) {
        is_limited ? limits.insert(limit, {.joint = name, .swing = 60, .least = -45, .most = 45})
                   : limits.erase(limit);
        workspace.view.settings.limits = true;
    } else if (is_limited) {
        draw_limit_rows(*limit);
    }
}

void draw_ground(Ground& ground) {
    constexpr std::array<std::string_view, 4> kKinds = {"Flat", "Slope", "Steps", "Bumps"};
    if (!section("section.ground", "Ground and feet", false, kKinds[static_cast<int>(ground.kind)])) {
        return;
    }
    const Scope scope("ground");
    choice_row({"kind", "Ground", "The feet are planted on it, and the pelvis is lowered to suit"},
               ground.kind, kKinds);
    if (ground.kind == GroundKind::Flat) {
        return;
    }
    slider_row({"tilt", "Tilt, °", "How steep it is"}, ground.tilt, -45.0F, 45.0F);
    slider_row({"heading", "Way up, °", "0 is ahead, and 90 to the character's left"}, ground.heading,
               -180.0F, 180.0F);
    if (ground.kind != GroundKind::Slope) {
        number_row({"size", "Size", "Of a step's tread, or of a bump"}, ground.size, 0.01F, 1000.0F,
                   "%.2f m");
    }
    slider_row({"weight", "Weight", "0 leaves the animation on flat ground"}, ground.weight, 0.0F, 1.0F);
}

}  // namespace

void draw_ik_panel(Workspace& workspace, bool& gizmo_rotates) {
    Document& document = workspace.document;
    action_button(workspace, "gizmo",
                  fmt::format("{} {}", gizmo_rotates ? icon::kLoop : icon::kPlane,
                              gizmo_rotates ? "Gizmo turns" : "Gizmo moves"));
    join_next();
    action_button(workspace, "boxes", "Picking boxes");
    for (const std::string& problem : document.frame.rigger.plan_of(document.scene).problems) {
        warning_text(problem);
    }
    draw_targets(document, gizmo_rotates);
    draw_hand_pose(workspace);
    draw_limits(workspace);
    draw_ground(document.scene.rigging.ground);
    draw_sockets(workspace);
}

}  // namespace sinew
