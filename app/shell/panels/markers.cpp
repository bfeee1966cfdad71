#include "app/shell/panels/ruler.h"
#include "app/ui/form.h"
#include "engine/animation/graph_edit.h"

namespace sinew {
namespace {

constexpr ImU32 kMarkerColor = IM_COL32(96, 200, 210, 255);

bool is_on_timeline(const TimeMarker& marker, const Scene& scene) {
    return marker.clip == (scene.current_clip() != nullptr ? scene.current_clip()->name : "");
}

/// Returns false if the user has deleted it.
bool edit_marker(TimeMarker& marker) {
    ImGui::SetNextItemWidth(points(170));
    if (text_field("marker.name", "Name", marker.name, ImGui::IsWindowAppearing())) {
        ImGui::CloseCurrentPopup();
    }
    return !end_button("marker.delete", icon::kDelete, "Delete this marker");
}

/// Returns false if the user has deleted it.
bool draw_marker(Workspace& workspace, const TimeAxis& axis, std::size_t index, ImVec2 corner, float room) {
    TimeMarker& marker = workspace.document.scene.markers[index];
    const ImVec2 size(
        std::clamp(text_size(marker.name, Font::Tiny).x + points(9), points(9), std::max(room, points(9))),
        points(14));
    const bool is_flipped = corner.x + size.x > axis.right + points(16);
    const ImVec2 flag = is_flipped ? corner - ImVec2(size.x - 1, 0.0F) : corner;
    ImGui::SetCursorScreenPos(flag);
    const bool is_clicked = ImGui::InvisibleButton("marker", size);
    mark("marker/" + marker.name);
    tooltip(marker.name + ": click to go there, drag to move it, right-click to rename or delete it");
    const bool has_dragged =
        ImGui::GetIO().MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > points(3) * points(3);
    if (ImGui::IsItemActive() && has_dragged) {
        const float grip = GImGui->ActiveIdClickOffset.x - (is_flipped ? size.x : 0.0F);
        marker.time = time_of_frame(axis.clip, axis.frame_under(ImGui::GetMousePos().x - grip));
    } else if (is_clicked && !has_dragged) {
        workspace.document.transport.go_to_frame(axis.clip, frame_at(axis.clip, marker.time));
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + ImVec2(1.0F, size.y + points(16)), kMarkerColor);
    list.AddRectFilled(flag, flag + size, kMarkerColor, points(2));
    if (size.x > points(20)) {
        draw_text(list, flag + ImVec2(points(4), points(1)), marker.name, {color::kSeam, Font::Tiny},
                  size.x - points(6));
    }
    if (workspace.lists.names_marker == index) {
        workspace.lists.names_marker.reset();
        ImGui::OpenPopup("marker.edit");
    }
    bool is_kept = true;
    ImGui::SetNextWindowPos({std::min(flag.x, axis.right - points(200)), corner.y - points(22)},
                            ImGuiCond_Appearing, {0.0F, 1.0F});
    if (begin_context_menu("marker.edit")) {
        is_kept = edit_marker(marker);
        if (!is_kept) {
            ImGui::CloseCurrentPopup();
        }
        end_popup();
    }
    return is_kept;
}

}  // namespace

void draw_markers(Workspace& workspace, const TimeAxis& axis, float top) {
    Scene& scene = workspace.document.scene;
    for (std::size_t index = 0; index < scene.markers.size(); ++index) {
        const double time = scene.markers[index].time;
        if (!is_on_timeline(scene.markers[index], scene) || !axis.shows(time)) {
            continue;
        }
        float next = FLT_MAX;
        for (const TimeMarker& other : scene.markers) {
            next = other.time > time && is_on_timeline(other, scene) ? std::min(next, axis.x_of(other.time))
                                                                     : next;
        }
        const float x = IM_ROUND(axis.x_of(time));
        ImGui::PushID(static_cast<int>(index));
        if (!draw_marker(workspace, axis, index, {x, top}, std::min(next - x - points(2), points(160)))) {
            scene.markers.erase(scene.markers.begin() + static_cast<std::ptrdiff_t>(index));
        }
        ImGui::PopID();
    }
}

void add_marker(Workspace& workspace) {
    Document& document = workspace.document;
    Scene& scene = document.scene;
    document.transport.pause(*document.timeline());
    const double time = document.transport.head.time;
    const auto here = std::ranges::find_if(scene.markers, [&](const TimeMarker& marker) {
        return is_on_timeline(marker, scene) && std::abs(marker.time - time) < kKeyTimeTolerance;
    });
    workspace.lists.names_marker = here - scene.markers.begin();
    if (here == scene.markers.end()) {
        scene.markers.push_back({free_name(scene.markers, "Marker"),
                                 scene.current_clip() != nullptr ? scene.current_clip()->name : "", time});
    }
    if (const TimeRange shown = document.time_view.range(*document.timeline());
        time < shown.start || time > shown.end) {
        document.time_view.pan(*document.timeline(), time - (shown.start + shown.end) / 2);
    }
}

void step_to_marker(Document& document, int direction) {
    std::vector<float> times;
    for (const TimeMarker& marker : document.scene.markers) {
        if (is_on_timeline(marker, document.scene)) {
            times.push_back(static_cast<float>(std::min(marker.time, document.timeline()->duration)));
        }
    }
    std::ranges::sort(times);
    document.transport.step_to_key(times, direction);
}

}  // namespace sinew
