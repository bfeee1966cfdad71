#include "app/ui/widgets.h"

#include <algorithm>

#include <fmt/core.h>
#include <imgui_stdlib.h>

namespace sinew {
namespace {

ImRect last_item() {
    return {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
}

void draw_centred(const ImRect& area, std::string_view text, ImU32 tint) {
    const ImVec2 size = ImMin(text_size(text), {std::max(area.GetWidth() - points(4), points(20)), FLT_MAX});
    draw_text(*ImGui::GetWindowDrawList(), area.GetCenter() - size / 2, text, {ImGui::GetColorU32(tint)},
              size.x);
}

/// An item that takes clicks in `area`, and leaves the layout alone.
bool overlaid_button(ImGuiID id, const ImRect& area, bool& is_hovered) {
    bool is_held = false;
    return ImGui::ItemAdd(area, id) && ImGui::ButtonBehavior(area, id, &is_hovered, &is_held);
}

}  // namespace

void mark(std::string_view id) {
    if (Interface::current().marks_controls && ImGui::IsItemVisible()) {
        Interface::current().controls[Interface::current().scope + std::string(id)] = last_item();
    }
}

void join_next() {
    ImGui::SameLine(0.0F, points(2));
}

void follow_if_room(float width) {
    ImGui::SameLine();
    if (ImGui::GetContentRegionAvail().x < width) {
        ImGui::NewLine();
    }
}

float shared_width(int count) {
    return ImFloor((ImGui::GetContentRegionAvail().x - points(2.0F * static_cast<float>(count - 1))) /
                   static_cast<float>(count));
}

bool button(const Button& words, bool is_on, float width) {
    const auto& [id, text, help, keys] = words;
    const float height = ImGui::GetFrameHeight();
    const bool is_glyph =
        text.size() <= 3 && text_size(text).x < height && static_cast<unsigned char>(text[0]) >= 0x80;
    const float fitted = is_glyph ? height + points(2) : text_size(text).x + points(18);
    const bool is_clicked =
        ImGui::InvisibleButton(std::string(id).c_str(), {IM_ROUND(width > 0.0F ? width : fitted), height});
    mark(id);
    const ImU32 fill =
        is_on ? color::kAccentWash : (ImGui::IsItemHovered() ? color::kHovered : color::kRaised);
    ImGui::GetWindowDrawList()->AddRectFilled(last_item().Min, last_item().Max, ImGui::GetColorU32(fill),
                                              points(4));
    draw_centred(last_item(), text, is_on ? color::kAccent : color::kText);
    tooltip(help, keys);
    return is_clicked;
}

bool text_field(const char* id, const char* placeholder, std::string& text, bool takes_focus) {
    Interface::current().want_glyphs(text);
    if (takes_focus) {
        ImGui::SetWindowFocus();  // Or ImGui 1.90.1 ignores the next line.
        ImGui::SetKeyboardFocusHere();
    }
    const std::string hidden_label = fmt::format("##{}", id);
    const ImGuiID field = ImGui::GetID(hidden_label.c_str());
    const bool was_active = ImGui::GetActiveID() == field;
    ImGui::InputTextWithHint(hidden_label.c_str(), placeholder, &text, ImGuiInputTextFlags_AutoSelectAll);
    mark(id);
    return was_active && (is_key_pressed(ImGuiKey_Enter) || is_key_pressed(kKeypadEnter));
}

bool search_field(const char* id, const char* placeholder, std::string& text, bool takes_focus, float spare) {
    const float clear_width = text.empty() ? 0.0F : ImGui::GetFrameHeight() + points(6);
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - clear_width - spare);
    const bool is_entered =
        text_field(id, fmt::format("{}  {}", icon::kSearch, placeholder).c_str(), text, takes_focus);
    if (clear_width > 0.0F) {
        ImGui::SameLine(0.0F, points(4));
        if (button({fmt::format("{}.clear", id), icon::kClose, "Clear the search"})) {
            text.clear();
        }
    }
    return is_entered;
}

float row_height() {
    return points(22);
}

bool list_row(std::string_view group, int index, const Row& row) {
    ImGui::PushID(group.data(), group.data() + group.size());
    const ImGuiID id = ImGui::GetCurrentWindow()->GetID(index);
    ImGui::PopID();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImRect area(corner, corner + ImVec2(ImGui::GetContentRegionAvail().x, row_height()));
    ImGui::ItemSize(area);
    if (!ImGui::ItemAdd(area, id)) {
        return false;
    }
    bool is_hovered = false;
    const bool is_clicked = underlying_button(area, id, is_hovered);
    mark(fmt::format("{}/{}", group, row.name));

    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (row.is_selected || is_hovered) {
        list.AddRectFilled(area.Min, area.Max, row.is_selected ? color::kAccentWash : color::kRaised,
                           points(4));
    }
    ImVec2 pen(area.Min.x + points(6) + row.indent, area.GetCenter().y - ImGui::GetFontSize() / 2);
    if (row.icon != nullptr) {
        draw_text(list, pen, row.icon, {row.is_selected ? color::kAccent : color::kFaintText});
        pen.x += points(21);
    }
    const ImVec2 detail = text_size(row.detail, Font::Small);
    const float detail_x = area.Max.x - points(6) - detail.x;
    draw_text(list, {detail_x, area.GetCenter().y - detail.y / 2}, row.detail,
              {color::kDimText, Font::Small});
    const ImU32 tint = row.is_selected ? color::kAccent : (row.is_dim ? color::kDimText : color::kText);
    if (!draw_text(list, pen, row.name, {tint}, detail_x - pen.x - (row.detail.empty() ? 0.0F : points(8)))) {
        tooltip(row.name);
    }
    return is_clicked;
}

bool row_icon(std::string_view id, int index, const char* glyph, float x, ImU32 tint) {
    const ImVec2 corner = ImGui::GetCursorScreenPos() + ImVec2(x, -row_height());
    const ImRect area(corner, corner + ImVec2(points(20), row_height()));
    ImGui::PushID(index);
    bool is_hovered = false;
    const bool is_clicked = overlaid_button(ImGui::GetID(id.data(), id.data() + id.size()), area, is_hovered);
    ImGui::PopID();
    mark(id);
    draw_centred(area, glyph, is_hovered ? color::kAccent : tint);
    return is_clicked;
}

void scrolling_rows(const char* id, int count, int reveal, const std::function<void(int)>& draw_row,
                    float height) {
    ImGui::BeginChild(id, {0.0F, height});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    const float top = static_cast<float>(reveal) * row_height();
    if (reveal >= 0 &&
        (top < ImGui::GetScrollY() || top + row_height() > ImGui::GetScrollY() + ImGui::GetWindowHeight())) {
        ImGui::SetScrollY(top + (row_height() - ImGui::GetWindowHeight()) / 2);
    }
    ImGuiListClipper clipper;
    clipper.Begin(count, row_height());
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            draw_row(i);
        }
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

void heading(std::string_view title, std::string_view remark) {
    const ImVec2 right =
        ImGui::GetCursorScreenPos() +
        ImVec2(ImGui::GetContentRegionAvail().x - text_size(remark, Font::Small).x, points(1));
    draw_text(*ImGui::GetWindowDrawList(), right, remark, {color::kDimText, Font::Small});
    label(title, {.font = Font::Bold});
}

void begin_panel(const char* id, const ImRect& area, ImVec2 padding) {
    ImGui::SetCursorScreenPos(area.Min);
    ImGui::PushStyleColor(ImGuiCol_ChildBg, color::kPanel);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(padding.x), points(padding.y)});
    begin_padded_child(id, ImMax(area.GetSize(), {1.0F, 1.0F}),
                       ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
}

void divider() {
    ImGui::SameLine(0.0F, points(8));
    const ImVec2 top = ImGui::GetCursorScreenPos();
    ImGui::GetWindowDrawList()->AddRectFilled(top + ImVec2(0.0F, points(4)),
                                              top + ImVec2(1.0F, ImGui::GetFrameHeight() - points(4)),
                                              color::kHovered);
    ImGui::Dummy({1.0F, 1.0F});
    ImGui::SameLine(0.0F, points(8));
}

bool begin_menu(const char* title, bool is_enabled) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    Interface::current().controls[fmt::format("menu/{}", title)] = {corner, corner + text_size(title)};
    if (!ImGui::BeginMenu(title, is_enabled)) {
        return false;
    }
    if (is_key_pressed(ImGuiKey_Escape)) {
        ImGui::CloseCurrentPopup();
    }
    return true;
}

bool begin_context_menu(const char* id) {
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByPopup) &&
        ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
        ImGui::OpenPopup(id);
    }
    return begin_popup(id);
}

bool begin_popup(const char* id) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(10), points(8)});
    const bool is_open = ImGui::BeginPopup(id, ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (is_open) {
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(8), points(8)});
        if (is_key_pressed(ImGuiKey_Escape)) {
            ImGui::CloseCurrentPopup();
        }
    }
    return is_open;
}

void end_popup() {
    ImGui::PopStyleVar();
    ImGui::EndPopup();
}

bool begin_dialog(const char* id, std::string_view title, ImVec2 size, bool& is_open) {
    if (is_open && !ImGui::IsPopupOpen(id)) {
        ImGui::OpenPopup(id);
    }
    const ImVec2 room = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos(room / 2, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(ImMin({points(size.x), points(size.y)}, room * 0.96F));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(18), points(14)});
    const bool is_shown =
        ImGui::BeginPopupModal(id, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!is_shown) {
        return false;
    }
    GImGui->DimBgRatio = 1.0F;  // A fade would need frames that an idle window does not draw.
    ImGui::AlignTextToFramePadding();
    label(title, {.font = Font::Bold});
    ImGui::SameLine(ImGui::GetContentRegionMax().x - ImGui::GetFrameHeight() - points(2));
    if (button({"dialog.close", icon::kClose, "Close", "Esc"}) || is_key_pressed(ImGuiKey_Escape) ||
        !is_open) {
        is_open = false;
        ImGui::CloseCurrentPopup();
    }
    return true;
}

}  // namespace sinew
