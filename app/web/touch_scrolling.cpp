#include "app/web/touch_scrolling.h"

#include "app/ui/interface.h"

namespace sinew {

void TouchScrolling::update(bool is_touch) {
    const ImGuiIO& io = ImGui::GetIO();
    if (!is_touch || !io.MouseDown[ImGuiMouseButton_Left]) {
        *this = {};
        return;
    }
    if (io.MouseClicked[ImGuiMouseButton_Left]) {
        window_ = GImGui->HoveredWindow;
        while (window_ != nullptr &&
               (window_->ScrollMax.y <= 0.0F || (window_->Flags & ImGuiWindowFlags_NoScrollWithMouse) != 0)) {
            window_ = window_->ParentWindow;
        }
        if (window_ != nullptr && !window_->InnerRect.Contains(io.MousePos)) {
            window_ = nullptr;  // It is on the bar.
        }
    }
    const ImVec2 moved = io.MousePos - io.MouseClickedPos[ImGuiMouseButton_Left];
    const ImVec2 drag(std::abs(moved.x), std::abs(moved.y));
    if (window_ != nullptr && !is_scrolling_ && std::max(drag.x, drag.y) > points(8)) {
        is_scrolling_ = drag.y > drag.x;
        window_ = is_scrolling_ ? window_ : nullptr;  // A slider is dragged sideways.
    }
    if (is_scrolling_) {
        ImGui::ClearActiveID();
        ImGui::SetScrollY(window_, window_->Scroll.y - io.MouseDelta.y);
    }
}

}  // namespace sinew
