#pragma once

#include <imgui.h>
#include <imgui_internal.h>

// All that differs between Dear ImGui 1.86 and 1.90, which are Debian 12's and 13's.
namespace sinew {

#if IMGUI_VERSION_NUM < 18700
constexpr ImGuiKey kKeypadEnter = ImGuiKey_KeyPadEnter;
#else
constexpr ImGuiKey kKeypadEnter = ImGuiKey_KeypadEnter;
#endif

/// Call it once for a new context, before any key is set.
void set_up_keys();

/// A key that goes down counts as a fresh press, even if it was down already.
void set_key(ImGuiKey key, bool is_down);
void set_modifier_keys(bool control, bool shift, bool alt);

bool is_key_down(ImGuiKey key);
bool is_key_pressed(ImGuiKey key);

/// A child window that has the window padding though it has no border.
void begin_padded_child(const char* id, ImVec2 size, ImGuiWindowFlags flags);

/// `ImGui::ButtonBehavior` for an item that later ones may lie on, and take the mouse from.
bool underlying_button(const ImRect& area, ImGuiID id, bool& is_hovered, ImGuiButtonFlags flags = 0);

}  // namespace sinew
