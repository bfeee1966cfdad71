#include <fmt/core.h>

#include "app/shell/panels/panels.h"

namespace sinew {
namespace {

/// One end of an axis of the view gizmo, and the action that looks from there.
struct AxisEnd {
    const char* action;
    const char* title;
    int axis;
    float sign;
};

constexpr std::array<AxisEnd, 6> kAxisEnds = {{{"side", "Side", 0, 1},
                                               {"other_side", "Other side", 0, -1},
                                               {"top", "Top", 1, 1},
                                               {"below", "Below", 1, -1},
                                               {"front", "Front", 2, 1},
                                               {"back", "Back", 2, -1}}};

/// Its X and Y on the screen, and how near to the eye it is.
glm::vec3 as_seen(const AxisEnd& end, const Camera& camera) {
    return end.sign * glm::transpose(camera.axes())[end.axis] * glm::vec3(1, -1, 1);
}

/// A click on an end looks from there, or if the camera does already, from the other. A drag orbits.
void draw_view_gizmo(Workspace& workspace, ImVec2 centre) {
    const Camera camera = workspace.view.camera;
    std::array<AxisEnd, 6> ends = kAxisEnds;
    std::ranges::stable_sort(ends, {}, [&](const AxisEnd& end) { return as_seen(end, camera).z; });
    const auto place_of = [&](const AxisEnd& end) {
        return centre + ImVec2(as_seen(end, camera).x, as_seen(end, camera).y) * points(25);
    };
    const ImGuiIO& io = ImGui::GetIO();
    const float radius = points(8);
    const AxisEnd* hovered = nullptr;
    for (const AxisEnd& end : ends) {
        hovered = ImLengthSqr(place_of(end) - io.MousePos) < radius * radius ? &end : hovered;
        Interface::current().controls[fmt::format("view_gizmo/{}", end.action)] = {place_of(end),
                                                                                   place_of(end)};
    }
    ImGui::SetCursorScreenPos(centre - ImVec2(points(35), points(35)));
    const bool is_clicked = ImGui::InvisibleButton("view_gizmo", {points(70), points(70)});
    mark("view_gizmo");
    hovered = ImGui::IsItemHovered() ? hovered : nullptr;
    tooltip(hovered != nullptr ? workspace.offers.find_action(hovered->action)->label
                               : "Drag to orbit, or click an axis to look along it",
            hovered != nullptr ? shortcut_of(workspace, hovered->action) : "");
    const bool has_dragged = io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > points(3) * points(3);
    if (ImGui::IsItemActive() && has_dragged) {
        workspace.view.orbit_by(glm::vec2(io.MouseDelta.x, io.MouseDelta.y) / points(400));
    } else if (is_clicked && !has_dragged && hovered != nullptr) {
        const bool is_there = camera.is_orthographic && as_seen(*hovered, camera).z > 0.9999F;
        workspace.run((is_there ? ends.front() : *hovered).action);
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
        list.AddCircleFilled(centre, points(35), color::faded(color::kText, 0.08F));
    }
    for (const AxisEnd& end : ends) {
        const ImU32 tint = &end == hovered ? color::kText : color::kAxes[end.axis];
        if (end.sign < 0) {
            list.AddCircleFilled(place_of(end), radius - points(2), color::faded(tint, 0.3F));
            continue;
        }
        const std::string_view letter = std::string_view("XYZ").substr(end.axis, 1);
        list.AddLine(centre, place_of(end), color::faded(tint, 0.8F), points(2));
        list.AddCircleFilled(place_of(end), radius, tint);
        draw_text(list, place_of(end) - text_size(letter, Font::Tiny) / 2 + ImVec2(0.5F, 0.5F), letter,
                  {color::kSeam, Font::Tiny});
    }
}

std::string title_of(const View& view) {
    const auto along = std::ranges::find_if(
        kAxisEnds, [&](const AxisEnd& end) { return as_seen(end, view.camera).z > 0.9999F; });
    const char* title =
        !view.camera.is_orthographic ? "Persp" : (along != kAxisEnds.end() ? along->title : "Ortho");
    return view.settings.camera_lock.joint.empty() ? title : fmt::format("{} {}", icon::kLock, title);
}

void draw_camera_menu(Workspace& workspace) {
    const Scope scope("camera");
    View& view = workspace.view;
    const Document& document = workspace.document;
    action_buttons(workspace, {{"front", "Front"}, {"side", "Side"}, {"top", "Top"}, {"ortho", "Ortho"}});
    ImGui::BeginDisabled(view.camera.is_orthographic);
    if (float degrees = glm::degrees(view.camera.vertical_fov);
        number_row({"fov", "Field of view",
                    "From the top of the picture to its bottom. The character keeps its size"},
                   degrees, kNarrowestView, kWidestView, "%.0f°", 0.3F)) {
        set_field_of_view(view.camera, glm::radians(degrees));
    }
    ImGui::EndDisabled();
    const Skeleton& skeleton = document.scene.character().skeleton;
    CameraLock& lock = view.settings.camera_lock;
    if (name_choice_row({.id = "lock",
                         .label = "Locked to",
                         .help = "The joint that the camera moves with",
                         .search = Search::Always},
                        lock.joint, skeleton.names, "No joint") &&
        !lock.joint.empty()) {
        const std::uint32_t joint = *find_joint(skeleton, lock.joint);
        view.camera.target = document.frame.joint_position(joint);
        view.lock_camera(document, joint);
    }
    ImGui::BeginDisabled(lock.joint.empty());
    check_row({"turns", "Turn with it", "The camera also turns about the vertical as the joint does"},
              lock.turns);
    ImGui::EndDisabled();
}

}  // namespace

float draw_camera_widgets(Workspace& workspace, const ImRect& area) {
    const ImVec2 size(points(92), points(102));
    const ImVec2 corner(area.Max.x - size.x - points(6), area.Min.y + points(6));
    if (area.GetHeight() < size.y + points(12)) {
        return area.Min.y;
    }
    ImGui::SetCursorScreenPos(corner);
    ImGui::BeginChild("camera_widgets", size, {},
                      ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    draw_view_gizmo(workspace, corner + ImVec2(size.x / 2, points(37)));
    const std::string title = fmt::format("{} {}", title_of(workspace.view), icon::kOpen);
    ImGui::SetCursorScreenPos(corner + ImVec2(0.0F, points(78)));
    if (ImGui::InvisibleButton("camera_menu", {size.x, points(22)})) {
        ImGui::OpenPopup("camera_menu");
    }
    mark("camera_menu");
    tooltip("Views, field of view, and a lock on a joint");
    draw_plated_text(*ImGui::GetWindowDrawList(), corner + ImVec2(size.x / 2, points(79)), {0.5F, 0.0F},
                     title, {ImGui::IsItemHovered() ? color::kText : color::kDimText, Font::Small});
    ImGui::SetNextWindowPos(corner + size, ImGuiCond_Always, {1.0F, 0.0F});
    ImGui::SetNextWindowSize({points(290), 0.0F});
    if (begin_popup("camera_menu")) {
        draw_camera_menu(workspace);
        end_popup();
    }
    ImGui::EndChild();
    return corner.y + size.y;
}

}  // namespace sinew
