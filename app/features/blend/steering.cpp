#include <imgui.h>

#include "app/features/blend/blend.h"
#include "app/shell/system/keyboard.h"

namespace sinew {
namespace {

float value_with(const Parameter& parameter, const std::set<Control>& held) {
    float value = parameter.value;
    for (const auto& [control, held_value] : parameter.controls) {
        value = held.contains(control) && (control != Control::Sprint || held.contains(Control::Forward))
                    ? held_value
                    : value;
    }
    return value;
}

std::optional<Control> control_of(int key) {
    constexpr std::array kKeys = {GLFW_KEY_W, GLFW_KEY_LEFT_SHIFT, GLFW_KEY_S,
                                  GLFW_KEY_A, GLFW_KEY_D,          GLFW_KEY_E};
    const auto found = std::ranges::find(kKeys, key == GLFW_KEY_RIGHT_SHIFT ? GLFW_KEY_LEFT_SHIFT : key);
    return found == kKeys.end() ? std::nullopt : std::optional(static_cast<Control>(found - kKeys.begin()));
}

}  // namespace

bool Steering::steers(const Scene& scene) const {
    return is_on && scene.plays_graph && can_be_steered(scene.graph);
}

bool Steering::use_key(const Scene& scene, const KeyChange& event) {
    const std::optional<Control> control = control_of(event.key);
    const bool is_busy = ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    if (!control || !event.is_down) {
        return control && held.erase(*control) > 0;
    }
    if (!steers(scene) || is_busy || (event.modifiers & GLFW_MOD_CONTROL) != 0) {
        return false;
    }
    held.insert(*control);
    return true;
}

bool Steering::apply(Document& document) {
    bool has_changed = false;
    for (Parameter& parameter : document.scene.graph.parameters) {
        const float value = value_with(parameter, held);
        if (value == value_with(parameter, applied_)) {
            continue;
        }
        has_changed = true;
        if (document.is_recording()) {
            // At time 0 it would become the value that the parameter returns to.
            parameter.set_from(std::max(document.transport.head.time, 1e-3), value);
        } else {
            parameter.held = value != parameter.value ? std::optional(value) : std::nullopt;
        }
    }
    applied_ = held;
    return has_changed;
}

bool can_be_steered(const Graph& graph) {
    return std::ranges::any_of(graph.parameters,
                               [](const Parameter& parameter) { return !parameter.controls.empty(); });
}

}  // namespace sinew
