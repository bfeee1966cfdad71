#include "app/shell/input.h"

#include <algorithm>
#include <map>

#include <GLFW/glfw3.h>

#include "app/ui/imgui_versions.h"

namespace sinew {
namespace {

constexpr int kSettlingFrames = 4;

void set_modifiers(int modifiers) {
    set_modifier_keys((modifiers & GLFW_MOD_CONTROL) != 0, (modifiers & GLFW_MOD_SHIFT) != 0,
                      (modifiers & GLFW_MOD_ALT) != 0);
}

/// ImGui's name for a key that its text fields and dialogs use.
std::optional<ImGuiKey> interface_key(int key) {
    static const std::map<int, ImGuiKey> kKeys = {{GLFW_KEY_TAB, ImGuiKey_Tab},
                                                  {GLFW_KEY_LEFT, ImGuiKey_LeftArrow},
                                                  {GLFW_KEY_RIGHT, ImGuiKey_RightArrow},
                                                  {GLFW_KEY_UP, ImGuiKey_UpArrow},
                                                  {GLFW_KEY_DOWN, ImGuiKey_DownArrow},
                                                  {GLFW_KEY_HOME, ImGuiKey_Home},
                                                  {GLFW_KEY_END, ImGuiKey_End},
                                                  {GLFW_KEY_DELETE, ImGuiKey_Delete},
                                                  {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace},
                                                  {GLFW_KEY_ENTER, ImGuiKey_Enter},
                                                  {GLFW_KEY_KP_ENTER, kKeypadEnter},
                                                  {GLFW_KEY_ESCAPE, ImGuiKey_Escape},
                                                  {GLFW_KEY_A, ImGuiKey_A},
                                                  {GLFW_KEY_C, ImGuiKey_C},
                                                  {GLFW_KEY_V, ImGuiKey_V},
                                                  {GLFW_KEY_X, ImGuiKey_X},
                                                  {GLFW_KEY_Y, ImGuiKey_Y},
                                                  {GLFW_KEY_Z, ImGuiKey_Z}};
    return kKeys.contains(key) ? std::optional(kKeys.at(key)) : std::nullopt;
}

/// The bit of a modifier key, or 0 for any other key.
int modifier_of(int key) {
    constexpr std::array kBits = {GLFW_MOD_SHIFT, GLFW_MOD_CONTROL, GLFW_MOD_ALT, GLFW_MOD_CONTROL};
    return key >= GLFW_KEY_LEFT_SHIFT && key <= GLFW_KEY_RIGHT_SUPER ? kBits[(key - GLFW_KEY_LEFT_SHIFT) % 4]
                                                                     : 0;
}

bool offer_to_features(Workspace& workspace, const InputEvent& event) {
    return std::ranges::any_of(workspace.features,
                               [&](const auto& feature) { return feature->use_input(workspace, event); });
}

}  // namespace

void InputFeeder::feed(std::deque<InputEvent>& events, Workspace& workspace) {
    workspace_ = &workspace;
    has_moved_ = has_typed_ = has_changed_ = false;
    frames_until_focus_settles_ = std::max(frames_until_focus_settles_ - 1, 0);
    while (!events.empty() && !has_changed_ &&
           std::visit([this](const auto& event) { return take(event); }, events.front())) {
        events.pop_front();
    }
}

bool InputFeeder::take(const MouseMove& event) {
    ImGui::GetIO().MousePos = {event.position.x, event.position.y};
    has_moved_ = true;
    return true;
}

bool InputFeeder::take(const MouseButton& event) {
    if (has_moved_ || has_typed_) {
        return false;
    }
    if (!offer_to_features(*workspace_, event) && event.button < ImGuiMouseButton_COUNT) {
        ImGui::GetIO().MouseDown[event.button] = event.is_down;
        set_modifiers(event.modifiers);
        has_changed_ = true;
        frames_until_focus_settles_ = kSettlingFrames;
    }
    return true;
}

bool InputFeeder::take(const MouseWheel& event) {
    if (!offer_to_features(*workspace_, event)) {
        ImGui::GetIO().MouseWheelH += event.steps.x;
        ImGui::GetIO().MouseWheel += event.steps.y;
    }
    has_moved_ = true;
    return true;
}

bool InputFeeder::take(const KeyChange& event) {
    ImGuiIO& io = ImGui::GetIO();
    if (const int bit = modifier_of(event.key); bit != 0) {
        offer_to_features(*workspace_, event);
        set_modifiers(event.is_down ? event.modifiers | bit : event.modifiers & ~bit);
        return true;
    }
    if (event.is_down && frames_until_focus_settles_ > 0) {
        return false;
    }
    if (offer_to_features(*workspace_, event)) {
        has_changed_ = !event.is_repeat;
        return true;
    }
    const bool is_command = (event.modifiers & GLFW_MOD_CONTROL) != 0;
    if (event.is_down && is_command && event.key == GLFW_KEY_S && io.WantTextInput &&
        !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {
        ImGui::ClearActiveID();  // What is being typed is saved too.
        frames_until_focus_settles_ = kSettlingFrames;
        return false;
    }
    const bool is_printable = event.key < GLFW_KEY_ESCAPE;
    const std::optional<ImGuiKey> key = interface_key(event.key);
    if (io.WantTextInput && is_printable && !is_command && !(key && is_key_down(*key))) {
        return true;  // It arrives as a character too.
    }
    if (has_typed_) {
        return false;
    }
    const bool is_busy = io.WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    const bool is_global = is_command && event.key == GLFW_KEY_Q;
    if (event.is_down && (!is_busy || is_global)) {
        workspace_->run_shortcut(event.key | event.modifiers << kModifierShift, event.is_repeat);
    }
    const bool may_open_field = is_command || event.key == GLFW_KEY_F1 || event.key == GLFW_KEY_F2;
    if (event.is_down && (may_open_field || (is_busy && !is_printable && event.key <= GLFW_KEY_TAB))) {
        frames_until_focus_settles_ = kSettlingFrames;
    }
    // A plain shortcut needs no frame of its own, so a held arrow key keeps up with slow frames.
    has_changed_ = is_busy || may_open_field;
    // ImGui would repeat a held key on its own clock, which stands still between frames. So each of the
    // system's repeats is a fresh press.
    if (key) {
        set_key(*key, event.is_down && is_busy);
    }
    set_modifiers(event.modifiers);
    return true;
}

bool InputFeeder::take(const TypedCharacter& event) {
    if (ImGui::GetIO().WantTextInput) {
        ImGui::GetIO().AddInputCharacter(event.code_point);
        has_typed_ = true;
    }
    return true;
}

}  // namespace sinew
