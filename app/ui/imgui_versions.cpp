#include "app/ui/imgui_versions.h"

namespace sinew {

#if IMGUI_VERSION_NUM < 18700

void set_up_keys() {
    for (int key = 0; key < ImGuiKey_COUNT; ++key) {
        ImGui::GetIO().KeyMap[key] = key;
    }
}

void set_key(ImGuiKey key, bool is_down) {
    ImGui::GetIO().KeysDown[key] = is_down;
    ImGui::GetIO().KeysDownDuration[key] = -1.0F;
}

void set_modifier_keys(bool control, bool shift, bool alt) {
    ImGuiIO& io = ImGui::GetIO();
    io.KeyCtrl = control;
    io.KeyShift = shift;
    io.KeyAlt = alt;
}

void begin_padded_child(const char* id, ImVec2 size, ImGuiWindowFlags flags) {
    ImGui::BeginChild(id, size, false, flags | ImGuiWindowFlags_AlwaysUseWindowPadding);
}

bool underlying_button(const ImRect& area, ImGuiID id, bool& is_hovered, ImGuiButtonFlags flags) {
    const bool is_clicked =
        ImGui::ButtonBehavior(area, id, &is_hovered, nullptr, flags | ImGuiButtonFlags_AllowItemOverlap);
    ImGui::SetItemAllowOverlap();
    return is_clicked;
}

#else

/// Sinew gives a frame one change at most, so ImGui need not spread them out.
void set_up_keys() {
    ImGui::GetIO().ConfigInputTrickleEventQueue = false;
}

void set_key(ImGuiKey key, bool is_down) {
    ImGui::GetIO().AddKeyEvent(key, is_down);
    ImGui::GetKeyData(key)->DownDuration = -1.0F;
}

void set_modifier_keys(bool control, bool shift, bool alt) {
    ImGuiIO& io = ImGui::GetIO();
    io.AddKeyEvent(ImGuiMod_Ctrl, control);
    io.AddKeyEvent(ImGuiMod_Shift, shift);
    io.AddKeyEvent(ImGuiMod_Alt, alt);
}

void begin_padded_child(const char* id, ImVec2 size, ImGuiWindowFlags flags) {
    ImGui::BeginChild(id, size, ImGuiChildFlags_AlwaysUseWindowPadding, flags);
}

bool underlying_button(const ImRect& area, ImGuiID id, bool& is_hovered, ImGuiButtonFlags flags) {
    return ImGui::ButtonBehavior(area, id, &is_hovered, nullptr, flags | ImGuiButtonFlags_AllowOverlap);
}

#endif

bool is_key_down(ImGuiKey key) {
    return ImGui::IsKeyDown(key);
}

bool is_key_pressed(ImGuiKey key) {
    return ImGui::IsKeyPressed(key, false);
}

}  // namespace sinew
