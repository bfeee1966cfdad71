#include "app/ui/text.h"

#include "engine/core/text.h"

namespace sinew {
namespace {

std::string displayable(std::string_view text) {
    std::string shown = printable(text);
    Interface::current().want_glyphs(shown);
    return shown;
}

}  // namespace

ImVec2 text_size(std::string_view text, Font which) {
    return font(which)->CalcTextSizeA(font(which)->FontSize, FLT_MAX, 0.0F, printable(text).c_str());
}

bool draw_text(ImDrawList& list, ImVec2 position, std::string_view text, TextStyle style, float width) {
    constexpr const char* kEllipsis = "…";
    ImFont& face = *font(style.font);
    std::string shown = displayable(text);
    width /= style.scale;
    const bool fits = text_size(shown, style.font).x <= width;
    if (!fits) {
        const char* rest = nullptr;
        face.CalcTextSizeA(face.FontSize, width - text_size(kEllipsis, style.font).x, 0.0F, shown.c_str(),
                           nullptr, &rest);
        shown.resize(static_cast<std::size_t>(rest - shown.c_str()));
        shown += kEllipsis;
    }
    list.AddText(&face, face.FontSize * style.scale, ImFloor(position), style.color, shown.c_str());
    return fits;
}

ImRect draw_plated_text(ImDrawList& list, ImVec2 position, ImVec2 anchor, std::string_view text,
                        TextStyle style) {
    const ImVec2 padding(points(6), points(3));
    const ImVec2 size = text_size(text, style.font) + padding * 2;
    const ImVec2 corner = ImFloor(position - size * anchor);
    list.AddRectFilled(corner, corner + size, color::kPlate, points(4));
    draw_text(list, corner + padding, text, style);
    return {corner, corner + size};
}

void label(std::string_view text, TextStyle style) {
    ImGui::PushFont(font(style.font));
    ImGui::PushStyleColor(ImGuiCol_Text, style.color);
    ImGui::TextUnformatted(displayable(text).c_str());
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void paragraph(std::string_view text, TextStyle style) {
    ImGui::PushTextWrapPos();
    label(text, style);
    ImGui::PopTextWrapPos();
}

void tooltip(std::string_view text, std::string_view keys) {
    if (text.empty() || !Interface::current().allows_tooltips() ||
        !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) ||
        GImGui->HoveredIdNotActiveTimer < kTooltipDelay) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(9), points(7)});
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1.0F);
    if (ImGui::GetMousePos().y > ImGui::GetIO().DisplaySize.y - points(90)) {
        // It goes above the item, so that it does not cover the timeline that it explains.
        const float x = ImGui::GetMousePos().x;
        ImGui::SetNextWindowPos({x, ImGui::GetItemRectMin().y - points(4)}, ImGuiCond_Always,
                                {x / ImGui::GetIO().DisplaySize.x, 1.0F});
    }
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(points(380));
    label(text);
    ImGui::PopTextWrapPos();
    if (!keys.empty()) {
        ImGui::SameLine(0.0F, points(14));
        label(keys, {color::kAccent});
    }
    Interface::current().controls["tooltip"] = ImGui::GetCurrentWindow()->Rect();
    ImGui::EndTooltip();
    ImGui::PopStyleVar(2);
}

void warning_text(std::string_view text) {
    paragraph(std::string(icon::kWarning).append(" ").append(text), {color::kWarning, Font::Small});
}

}  // namespace sinew
