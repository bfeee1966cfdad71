#include <algorithm>

#include <fmt/core.h>

#include "app/panels/panels.h"
#include "app/viewer/workspace_files.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

float button_room(const Notice& notice) {
    return points(notice.files_to_open.empty() && !notice.offers_keys ? 40 : 170);
}

void draw_progress(Workspace& workspace, const BackgroundLoad& load) {
    const BackgroundLoad::Progress progress = load.progress();
    const std::vector<Path>& files = load.request().files;
    const std::string subject =
        files.size() == 1 ? files.front().filename().string() : counted(files.size(), "file");
    const float room = ImGui::GetContentRegionAvail().x - points(80);
    const ImVec2 corner = ImGui::GetWindowPos();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    draw_text(list, ImGui::GetCursorScreenPos() + ImVec2(0.0F, points(5)),
              fmt::format("Loading {}  ·  {:.0f} %  ·  {}", subject, 100 * progress.fraction, progress.stage),
              {}, room);
    list.PushClipRectFullScreen();
    list.AddRectFilled(
        corner, corner + ImVec2(ImGui::GetWindowWidth() * std::max(progress.fraction, 0.02F), points(3)),
        color::kAccent);
    list.PopClipRect();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room + points(10));
    if (flat_button("load.cancel", "Cancel", false, points(70))) {
        workspace.requests.cancel_load = true;
    }
    tooltip("Stop loading, and keep what is open", "Esc");
}

}  // namespace

float notice_bar_height(const Workspace& workspace, const BackgroundLoad* load, float width) {
    if (load != nullptr || !workspace.notice) {
        return load != nullptr ? points(40) : 0.0F;
    }
    const std::string text = printable(workspace.notice->text);
    const float wrap = width - points(42) - button_room(*workspace.notice);
    return std::min(ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap).y + points(24), points(160));
}

void draw_notice_bar(Workspace& workspace, const BackgroundLoad* load) {
    if (load != nullptr) {
        draw_progress(workspace, *load);
    }
    if (load != nullptr || !workspace.notice) {
        return;
    }
    const Notice notice = *workspace.notice;
    const ImVec2 buttons(ImGui::GetContentRegionMax().x - button_room(notice), ImGui::GetCursorPosY());
    ImGui::AlignTextToFramePadding();
    label(notice.is_error ? icon::kError : icon::kInfo, {notice.is_error ? color::kError : color::kAccent});
    ImGui::SameLine();
    ImGui::PushTextWrapPos(buttons.x);
    label(notice.text);
    ImGui::PopTextWrapPos();
    if (!notice.files_to_open.empty()) {
        ImGui::SetCursorPos(buttons + ImVec2(points(8), 0.0F));
        if (flat_button("notice.open", "Open on its own", false, points(128))) {
            request_load(workspace, notice.files_to_open, LoadIntent::Open);
        }
        tooltip("Show it in place of the open character");
    }
    if (notice.offers_keys) {
        ImGui::SetCursorPos(buttons + ImVec2(points(8), 0.0F));
        action_button(workspace, "take_range_keys", "Show all keys");
    }
    ImGui::SetCursorPos({ImGui::GetContentRegionMax().x - ImGui::GetFrameHeight() - points(2), buttons.y});
    if (flat_button("notice.close", icon::kClose)) {
        workspace.notice.reset();
    }
    tooltip("Dismiss", "Esc");
}

}  // namespace sinew
