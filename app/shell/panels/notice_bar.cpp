#include <algorithm>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

float button_room(const Notice& notice) {
    float room = points(notice.files_to_open.empty() ? 40 : 170);
    for (const auto& offer : notice.offers) {
        room += text_size(offer.second).x + points(24);
    }
    return room;
}

/// In a narrow bar the buttons have a row of their own, above the text.
bool is_stacked(const Notice& notice, float width) {
    return (!notice.offers.empty() || !notice.files_to_open.empty()) &&
           width - button_room(notice) < points(200);
}

void draw_progress(Jobs& jobs, const Job& job) {
    const Job::Progress progress = job.progress();
    const float room = ImGui::GetContentRegionAvail().x - points(80);
    const ImVec2 corner = ImGui::GetWindowPos();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    draw_text(list, ImGui::GetCursorScreenPos() + ImVec2(0.0F, points(5)),
              fmt::format("{} {}  ·  {:.0f} %{}{}", job.options().verb, job.options().subject,
                          100 * progress.fraction, progress.stage.empty() ? "" : "  ·  ", progress.stage),
              {}, room);
    list.PushClipRectFullScreen();
    list.AddRectFilled(
        corner, corner + ImVec2(ImGui::GetWindowWidth() * std::max(progress.fraction, 0.02F), points(3)),
        color::kAccent);
    list.PopClipRect();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room + points(10));
    if (button({"load.cancel", "Cancel", "Stop, and leave everything as it was", "Esc"}, false, points(70))) {
        jobs.cancel_shown();
    }
}

}  // namespace

float notice_bar_height(const Workspace& workspace, float width) {
    const Job* job = workspace.jobs.shown();
    if (job != nullptr || !workspace.document.notice) {
        return job != nullptr ? points(40) : 0.0F;
    }
    const Notice& notice = *workspace.document.notice;
    const std::string text = printable(notice.text);
    const bool stacks = is_stacked(notice, width);
    const float wrap = width - points(42) - (stacks ? 0.0F : button_room(notice));
    const float margins = points(24) + (stacks ? ImGui::GetFrameHeight() : 0.0F);
    return std::min(ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap).y + margins, points(160));
}

void draw_notice_bar(Workspace& workspace) {
    const Job* job = workspace.jobs.shown();
    if (job != nullptr) {
        draw_progress(workspace.jobs, *job);
    }
    if (job != nullptr || !workspace.document.notice) {
        return;
    }
    const Notice notice = *workspace.document.notice;
    const ImVec2 buttons(ImGui::GetContentRegionMax().x - button_room(notice), ImGui::GetCursorPosY());
    const bool stacks = is_stacked(notice, ImGui::GetWindowWidth());
    ImGui::SetCursorPosY(buttons.y + (stacks ? ImGui::GetFrameHeight() : 0.0F));
    ImGui::AlignTextToFramePadding();
    label(notice.is_error ? icon::kError : icon::kInfo, {notice.is_error ? color::kError : color::kAccent});
    ImGui::SameLine();
    ImGui::PushTextWrapPos(stacks ? 0.0F : buttons.x);
    label(notice.text);
    ImGui::PopTextWrapPos();
    ImGui::SetCursorPos(buttons + ImVec2(points(8), 0.0F));
    for (const auto& [action, text] : notice.offers) {
        action_button(workspace, action, text);
        ImGui::SameLine();
    }
    if (!notice.files_to_open.empty()) {
        const char* text = notice.offers_backup ? "Restore the scene" : "Open on its own";
        if (button({"notice.open", text, "Show it in place of the open character"}, notice.offers_backup,
                   points(128))) {
            request_load(workspace, notice.files_to_open, LoadIntent::Open);
        }
    }
    ImGui::SetCursorPos({ImGui::GetContentRegionMax().x - ImGui::GetFrameHeight() - points(2), buttons.y});
    if (button({"notice.close", icon::kClose, "Dismiss", "Esc"})) {
        workspace.document.notice.reset();
    }
}

}  // namespace sinew
