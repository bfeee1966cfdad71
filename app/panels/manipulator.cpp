#include "app/panels/manipulator.h"

#include <fmt/core.h>

#include "app/ui/text.h"

namespace sinew {
namespace {

/// Sockets would only clutter the picture while the user is at other work.
std::vector<Handle> shown_handles(const Workspace& workspace) {
    std::vector<Handle> handles = list_handles(workspace.scene, workspace.frame);
    std::erase_if(handles, [&](Handle handle) {
        return handle.kind == Handle::Kind::Socket && workspace.tab != SideTab::Ik;
    });
    return handles;
}

std::optional<glm::vec3> gizmo_origin(const Workspace& workspace) {
    return workspace.handle ? position_of(*workspace.handle, workspace.scene, workspace.frame) : std::nullopt;
}

bool rotates(const Workspace& workspace) {
    return workspace.handle->kind == Handle::Kind::Reference ||
           (workspace.gizmo_rotates && can_turn(*workspace.handle, workspace.scene));
}

/// A line to the joint, and how far short of the target it is.
void draw_tie(const Workspace& workspace, const ScreenView& view, std::size_t index, ImVec2 marker) {
    const Goal& goal = workspace.scene.rigging.goals[index];
    const auto joint = find_joint(workspace.scene.character().skeleton, goal.joint);
    const auto end = joint ? view.on_screen(workspace.frame.joint_position(*joint)) : std::nullopt;
    const bool aims = goal.solver >= Solver::Aim;
    const float left = workspace.frame.goals[index].left;
    const bool misses = left > (aims ? glm::radians(0.5F) : 1e-3F);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (end && (aims || misses)) {
        list.AddLine(*end, marker, misses ? color::kError : color::kFaintText, points(1));
    }
    if (misses) {
        const std::string text = aims ? fmt::format("{:.0f}° off", glm::degrees(left))
                                      : fmt::format("{:.0f} mm short", 1000 * left);
        const ImVec2 corner = marker + ImVec2(points(10), points(12));
        list.AddRectFilled(corner, corner + text_size(text, Font::Small) + ImVec2(points(8), points(2)),
                           color::kPlate, points(3));
        draw_text(list, corner + ImVec2(points(4), points(1)), text, {color::kError, Font::Small});
    }
}

}  // namespace

bool Manipulator::handle_mouse(Workspace& workspace, const ScreenView& view) {
    const ImGuiIO& io = ImGui::GetIO();
    const std::optional<glm::vec3> origin = gizmo_origin(workspace);
    if (gizmo_.is_held() && origin && ImGui::IsItemActive()) {
        if (io.MouseDelta.x != 0.0F || io.MouseDelta.y != 0.0F) {
            const Gizmo::Change change =
                gizmo_.drag(view, *origin, rotates(workspace), io.MousePos - io.MouseDelta, io.MousePos);
            move_handle(*workspace.handle, change.move, change.turn, workspace.frame, workspace.scene);
        }
        return true;
    }
    const bool was_held = gizmo_.is_held();
    gizmo_.release();
    hovered_.reset();
    if (!ImGui::IsItemHovered() || (ImGui::IsItemActive() && !ImGui::IsItemActivated())) {
        return was_held;
    }
    if (!origin || !gizmo_.hover(view, *origin, rotates(workspace), io.MousePos)) {
        for (const Handle handle : shown_handles(workspace)) {
            const auto marker = view.on_screen(*position_of(handle, workspace.scene, workspace.frame));
            hovered_ = !hovered_ && marker && ImLengthSqr(*marker - io.MousePos) < points(11) * points(11)
                           ? handle
                           : hovered_;
        }
    }
    if (ImGui::IsItemActivated() && io.MouseDown[ImGuiMouseButton_Left]) {
        if (hovered_) {
            // A marker is picked up by its middle, in one gesture.
            workspace.handle = hovered_;
            workspace.gizmo_rotates = false;
            workspace.tab = SideTab::Ik;
            gizmo_.hover(view, *gizmo_origin(workspace), false, *view.on_screen(*gizmo_origin(workspace)));
        }
        gizmo_.grab();
    }
    return was_held || gizmo_.is_held();
}

void Manipulator::draw(const Workspace& workspace, const ScreenView& view) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Handle handle : shown_handles(workspace)) {
        const auto marker = view.on_screen(*position_of(handle, workspace.scene, workspace.frame));
        if (!marker) {
            continue;
        }
        const int kind = static_cast<int>(handle.kind);
        Interface::current().controls[fmt::format("marker/{}/{}", kind, handle.index)] = {*marker, *marker};
        if (handle.kind == Handle::Kind::Target) {
            draw_tie(workspace, view, handle.index, *marker);
        }
        constexpr std::array kCorners = {16, 3, 0, 4};
        const float radius = points(hovered_ == handle ? 8 : 6);
        list.AddNgonFilled(*marker, radius + points(2), color::kPlate, kCorners[kind]);
        list.AddNgonFilled(*marker, radius,
                           handle.kind == Handle::Kind::Target ? color::kAccent : color::kText,
                           kCorners[kind]);
    }
    if (const std::optional<glm::vec3> origin = gizmo_origin(workspace)) {
        gizmo_.draw(list, view, *origin, rotates(workspace));
    }
}

}  // namespace sinew
