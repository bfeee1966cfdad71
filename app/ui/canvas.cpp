#include "app/ui/canvas.h"

#include <algorithm>
#include <cmath>

namespace sinew {

void Canvas::begin(const char* id, ImVec2 size, const ImRect& content) {
    id_ = id;
    ImGui::BeginChild(id, size, {}, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    area_ = {ImGui::GetWindowPos(), ImGui::GetWindowPos() + ImMax(ImGui::GetWindowSize(), {1.0F, 1.0F})};
    ImGui::GetWindowDrawList()->AddRectFilled(area_.Min, area_.Max, color::kField, points(4));
    const ImVec2 room = ImMax(area_.GetSize() - ImVec2(points(24), points(20)), {1.0F, 1.0F}) /
                        ImMax(content.GetSize(), {1.0F, 1.0F});
    const float fitted = std::min({room.x, room.y, most_fitted_});
    least_zoom_ = fitted / 4;
    // What is being dragged would run away from the mouse.
    if (is_fitted_ && !ImGui::IsAnyMouseDown()) {
        centre_ = content.GetCenter();
        zoom_ = fitted;
    }
}

bool Canvas::end() {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(area_.Min);
    const bool is_clicked = ImGui::InvisibleButton(
        id_, area_.GetSize(), ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonMiddle);
    mark(id_);
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated() && ImLengthSqr(io.MouseDelta) > 0.0F) {
        centre_ -= io.MouseDelta / zoom_;
        is_fitted_ = false;
    }
    if (ImGui::IsWindowHovered() && io.MouseWheel != 0.0F) {
        const ImVec2 under_mouse = point_at(io.MousePos);
        zoom_ =
            std::clamp(zoom_ * std::pow(1.2F, io.MouseWheel), least_zoom_, std::max(most_zoom_, least_zoom_));
        centre_ += under_mouse - point_at(io.MousePos);
        is_fitted_ = false;
    }
    ImGui::EndChild();
    return is_clicked && io.MouseReleased[ImGuiMouseButton_Left] &&
           io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < points(3) * points(3);
}

void Canvas::draw_dots() const {
    const float pitch = points(28) * zoom_ * std::exp2(std::max(std::ceil(-std::log2(zoom_) - 0.5F), 0.0F));
    const ImVec2 origin = on_screen(ImVec2(0.0F, 0.0F)) - area_.Min;
    const ImVec2 first =
        area_.Min + origin - ImVec2(std::floor(origin.x / pitch), std::floor(origin.y / pitch)) * pitch;
    for (int row = 0; row <= static_cast<int>(area_.GetHeight() / pitch); ++row) {
        for (int column = 0; column <= static_cast<int>(area_.GetWidth() / pitch); ++column) {
            const ImVec2 dot =
                ImFloor(first + ImVec2(static_cast<float>(column), static_cast<float>(row)) * pitch);
            ImGui::GetWindowDrawList()->AddRectFilled(dot, dot + ImVec2(points(2), points(2)), color::kPanel);
        }
    }
}

}  // namespace sinew
