#include "app/panels/ik/ik_panel.h"

#include <fmt/core.h>

#include "app/panels/panels.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

void draw_hand_pose(Workspace& workspace) {
    std::vector<Tweak>& tweaks = workspace.scene.rigging.tweaks;
    if (!section("section.fk", "Pose by hand", false,
                 tweaks.empty() ? "" : counted(tweaks.size(), "joint"))) {
        return;
    }
    const Scope scope("fk");
    if (const auto joint = workspace.view.selected_joint) {
        action_button(workspace, "pose_joint", "Pose the selected joint");
        Scene trial{.actor = workspace.scene.actor, .rigging = {.tweaks = tweaks}};
        Tweak& tweak = tweak_of(trial, *joint);
        const bool is_turned =
            vector_row({"rotation", "Turn, °", "On top of its animation, about its own axes"}, tweak.rotation,
                       0.5F, "%.1f");
        const bool is_moved =
            vector_row({"translation", "Move", "On top of its animation, along its parent's axes"},
                       tweak.translation, 0.001F, "%.3f");
        if (flat_button("reset", fmt::format("{} This joint", icon::kReset))) {
            std::erase(tweaks, tweak);
        } else if (is_turned || is_moved) {
            tweak_of(workspace.scene, *joint) = tweak;
        }
        tooltip("Hand it back to the animation");
        ImGui::SameLine(0.0F, points(2));
    } else {
        paragraph("Select a joint to turn it on top of the animation.", {color::kDimText});
    }
    if (flat_button("reset_all", fmt::format("{} All joints", icon::kReset))) {
        tweaks.clear();
    }
    tooltip("Hand them all back to the animation");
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
    std::vector<JointLimit>& limits = workspace.scene.rigging.limits;
    if (!section("section.limits", "Joint limits", false,
                 limits.empty() ? "" : counted(limits.size(), "joint"))) {
        return;
    }
    const Scope scope("limit");
    check_row({"draw", "Draw them", "Cones for swing, and fans for hinges and twist"}, workspace.view.limits);
    if (!workspace.view.selected_joint) {
        paragraph("Select a joint to limit how far CCD turns it.", {color::kDimText});
        return;
    }
    const std::string& name = workspace.scene.character().skeleton.names[*workspace.view.selected_joint];
    const auto limit = std::ranges::find(limits, name, &JointLimit::joint);
    if (bool is_limited = limit != limits.end();
        check_row({"on", without_namespace(name), "Limit this joint in every CCD chain"}, is_limited)) {
        is_limited ? limits.insert(limit, {.joint = name, .swing = 60, .least = -45, .most = 45})
                   : limits.erase(limit);
        workspace.view.limits = true;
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

void draw_ik_panel(Workspace& workspace) {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(4)});
    action_button(workspace, "gizmo",
                  fmt::format("{} {}", workspace.gizmo_rotates ? icon::kLoop : icon::kPlane,
                              workspace.gizmo_rotates ? "Gizmo turns" : "Gizmo moves"));
    ImGui::SameLine(0.0F, points(2));
    action_button(workspace, "boxes", "Picking boxes");
    for (const std::string& problem : workspace.frame.rigger.plan_of(workspace.scene).problems) {
        paragraph(fmt::format("{} {}", icon::kWarning, problem), {color::kWarning, Font::Small});
    }
    draw_targets(workspace);
    draw_hand_pose(workspace);
    draw_limits(workspace);
    draw_ground(workspace.scene.rigging.ground);
    draw_sockets(workspace);
    ImGui::PopStyleVar();
}

}  // namespace sinew
