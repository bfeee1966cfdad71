#include "app/panels/viewport.h"

#include "app/ui/widgets.h"
#include "app/viewer/overlay.h"

namespace sinew {
namespace {

/// The joint under the mouse, or else the one that turns the bone under it.
std::optional<std::uint32_t> pick_joint(const Workspace& workspace, const ImRect& area, ImVec2 mouse) {
    const int panes = pane_count(workspace.scene);
    const ImRect pane = pane_area(area, panes > 1 && mouse.x >= area.GetCenter().x ? 1 : 0, panes);
    const auto places = joints_on_screen(workspace.scene, workspace.frame, workspace.camera, pane);
    const Skeleton& skeleton = workspace.scene.character().skeleton;
    std::optional<std::uint32_t> picked;
    float nearest = points(14);
    const auto offer = [&](std::uint32_t joint, ImVec2 point, float handicap) {
        const float distance = std::sqrt(ImLengthSqr(point - mouse)) + handicap;
        if (distance < nearest) {
            nearest = distance;
            picked = joint;
        }
    };
    for (std::uint32_t joint = 0; joint < places.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        if (!places[joint]) {
            continue;
        }
        const ImVec2 tip(places[joint]->x, places[joint]->y);
        offer(joint, tip, 0.0F);
        if (parent != kNoJoint && places[parent] && places[parent] != places[joint]) {
            offer(parent, ImLineClosestPoint({places[parent]->x, places[parent]->y}, tip, mouse), points(5));
        }
    }
    return picked;
}

void draw_hint(const ImRect& area, std::string_view text) {
    draw_text(*ImGui::GetWindowDrawList(), area.GetCenter() - text_size(text) / 2, text, {color::kDimText});
}

}  // namespace

void Viewport::handle_mouse(Workspace& workspace, const ImRect& area) {
    ImGui::SetCursorScreenPos(area.Min);
    ImGui::InvisibleButton("viewport", ImMax(area.GetSize(), {1.0F, 1.0F}),
                           ImGuiButtonFlags_MouseButtonMask_);
    mark("viewport");
    if (!workspace.is_open()) {
        return;
    }
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered() && io.MouseWheel != 0.0F) {
        zoom(workspace.camera, io.MouseWheel);
    }
    const bool has_dragged = io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > points(3) * points(3);
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated()) {
        const glm::vec2 drag = glm::vec2(io.MouseDelta.x, io.MouseDelta.y) / area.GetHeight();
        if (io.MouseDown[ImGuiMouseButton_Right]) {
            zoom(workspace.camera, 20.0F * (drag.x - drag.y));
        } else if (io.MouseDown[ImGuiMouseButton_Middle] || io.KeyShift) {
            pan(workspace.camera, drag);
        } else if (has_dragged) {
            orbit(workspace.camera, drag);
        }
    }
    if (ImGui::IsItemDeactivated() && io.MouseReleased[ImGuiMouseButton_Left] && !has_dragged) {
        workspace.select_joint(pick_joint(workspace, area, io.MousePos));
    }
}

void Viewport::draw(Workspace& workspace, const ImRect& area) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::ivec2 size(area.GetWidth(), area.GetHeight());
    if (!workspace.is_open() || size.x < 2 || size.y < 2) {
        list.AddRectFilled(area.Min, area.Max, color::kField);
        draw_hint(area, "Drop a character here, or press Ctrl+O.");
        return;
    }
    const Scene& scene = workspace.scene;
    if (std::exchange(workspace.requests.frame_character, false)) {
        frame_bounds(workspace.camera, skinned_bounds(scene, workspace.frame),
                     area.GetWidth() / area.GetHeight() / static_cast<float>(pane_count(scene)));
    }
    const auto shown = std::tie(scene, workspace.transport.head.time, workspace.camera, workspace.view, size);
    if (!drawn_ || *drawn_ != shown) {
        drawn_ = shown;
        try {
            renderer_.draw(scene, workspace.frame, workspace.camera, workspace.view, size);
        } catch (const Failure& failure) {
            workspace.notice = Notice{failure.error().message(), true};
            workspace.transport.head.is_playing = false;
        }
    }
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui passes a texture's number as a pointer.
    list.AddImage(reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(renderer_.texture())), area.Min,
                  area.Max, {0, 1}, {1, 0});
    draw_overlay(list, area,
                 {scene, workspace.frame, workspace.camera, workspace.view, renderer_.heat_map()});
}

}  // namespace sinew
