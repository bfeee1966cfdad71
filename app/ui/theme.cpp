#include "app/ui/theme.h"

#include <initializer_list>

namespace sinew {

void apply_theme(float scale) {
    ImGuiStyle& style = ImGui::GetStyle();
    style = ImGuiStyle();
    style.WindowPadding = {10, 10};
    style.FramePadding = {8, 5};
    style.ItemSpacing = {6, 6};
    style.CellPadding = {4, 3};
    style.ScrollbarSize = 11;
    style.GrabMinSize = 8;
    style.WindowBorderSize = 0;
    style.ChildBorderSize = 0;
    style.FrameRounding = style.GrabRounding = 4;
    style.PopupRounding = style.WindowRounding = 6;
    style.ScaleAllSizes(scale);

    const auto paint = [&](ImU32 value, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) {
            style.Colors[part] = ImGui::ColorConvertU32ToFloat4(value);
        }
    };
    paint(color::kText, {ImGuiCol_Text});
    paint(color::kDimText, {ImGuiCol_TextDisabled});
    paint(color::kPanel, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint(color::kSeam, {ImGuiCol_MenuBarBg});
    paint(color::kField, {ImGuiCol_FrameBg, ImGuiCol_FrameBgActive});
    paint(color::kRaised, {ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_FrameBgHovered, ImGuiCol_Separator,
                           ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
    paint(color::kHovered, {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive, ImGuiCol_HeaderHovered,
                            ImGuiCol_HeaderActive, ImGuiCol_Border, ImGuiCol_ScrollbarGrab});
    paint(color::kFaintText, {ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
    paint(color::kAccent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive,
                           ImGuiCol_PlotHistogram, ImGuiCol_NavHighlight});
    paint(color::kAccentFill, {ImGuiCol_TextSelectedBg});
    paint(IM_COL32(0, 0, 0, 140), {ImGuiCol_ModalWindowDimBg});
    paint(0, {ImGuiCol_ScrollbarBg, ImGuiCol_ChildBg, ImGuiCol_ResizeGrip});
}

}  // namespace sinew
