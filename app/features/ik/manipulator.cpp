#include <fmt/core.h>

#include "app/features/ik/ik.h"

namespace sinew {
namespace {

/// Sockets would only clutter the picture while the user is at other work.
std::vector<Handle> shown_handles(const Workspace& workspace) {
    std::vector<Handle> handles = list_handles(workspace.document.scene, workspace.document.frame);
    std::erase_if(handles, [&](Handle handle) {
        return handle.kind == Handle::Kind::Socket && workspace.tab != kIkTab;
    });
    return handles;
}

std::optional<glm::vec3> gizmo_origin(const Document& document) {
    return document.selection.handle ? position_of(*document.selection.handle, document.scene, document.frame)
                                     : std::nullopt;
}

/// A line to the joint, and how far short of the target it is.
void draw_tie(const Document& document, const ScreenView& view, std::size_t index, ImVec2 marker) {
    const Goal& goal = document.scene.rigging.goals[index];
    const auto joint = find_joint(document.scene.character().skeleton, goal.joint);
    const auto end = joint ? view.on_screen(document.frame.joint_position(*joint)) : std::nullopt;
    const bool aims = goal.solver >= Solver::Aim;
    const float left = document.frame.goals[index].left;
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

bool Manipulator::rotates(const Document& document) const {
    return gizmo_rotates && can_turn(*document.selection.handle, document.scene);
}

bool Manipulator::use_mouse(Workspace& workspace, const ScreenView& view) {
    Document& document = workspace.document;
    hovered_.reset();
    if (const std::optional<glm::vec3> origin = gizmo_origin(document); !origin) {
        gizmo_ = {};
    } else if (const std::optional<Gizmo::Change> change =
                   gizmo_.use_mouse(view, *origin, rotates(document))) {
        if (*change != Gizmo::Change()) {
            move_handle(*document.selection.handle, change->move, change->turn, document.frame,
                        document.scene);
        }
        return true;
    }
    if (gizmo_.is_hovered() || !ImGui::IsItemHovered() ||
        (ImGui::IsItemActive() && !ImGui::IsItemActivated())) {
        return false;
    }
    for (const Handle handle : shown_handles(workspace)) {
        const auto marker = view.on_screen(*position_of(handle, document.scene, document.frame));
        const bool is_near = marker && ImLengthSqr(*marker - ImGui::GetMousePos()) < points(11) * points(11);
        hovered_ = !hovered_ && is_near ? handle : hovered_;
    }
    if (!hovered_ || !ImGui::IsItemActivated() || !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        return false;
    }
    // A marker is picked up by its middle, in one gesture.
    document.selection.handle = hovered_;
    gizmo_rotates = false;
    workspace.tab = kIkTab;
    gizmo_.grab_middle();
    return true;
}

void Manipulator::draw(const Workspace& workspace, const ScreenView& view) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Handle handle : shown_handles(workspace)) {
        const auto marker =
            view.on_screen(*position_of(handle, workspace.document.scene, workspace.document.frame));
        if (!marker) {
            continue;
        }
        const int kind = static_cast<int>(handle.kind);
        Interface::current().controls[fmt::format("marker/{}/{}", kind, handle.index)] = {*marker, *marker};
        if (handle.kind == Handle::Kind::Target) {
            draw_tie(workspace.document, view, handle.index, *marker);
        }
        constexpr std::array kCorners = {16, 3, 0, 4};
        const float radius = points(hovered_ == handle ? 8 : 6);
        list.AddNgonFilled(*marker, radius + points(2), color::kPlate, kCorners[kind]);
        list.AddNgonFilled(*marker, radius,
                           handle.kind == Handle::Kind::Target ? color::kAccent : color::kText,
                           kCorners[kind]);
    }
    if (const std::optional<glm::vec3> origin = gizmo_origin(workspace.document)) {
        gizmo_.draw(list, view, *origin, rotates(workspace.document));
    }
}

}  // namespace sinew
