#pragma once

#include <functional>
#include <span>

#include "app/viewer/workspace.h"

namespace sinew {

struct KeyPress {
    int key = 0;        ///< GLFW's code.
    int modifiers = 0;  ///< GLFW's bits for Control and Shift.

    bool operator==(const KeyPress&) const = default;
};

/// One thing that the user can do. Menus, buttons, tooltips, keys and the shortcut sheet all come from this
/// table, so they cannot disagree.
struct Action {
    enum class Needs : std::uint8_t { Nothing, Character, Clip };

    const char* id;
    const char* label;
    KeyPress shortcut;
    Needs needs;
    std::function<void(Workspace&)> run;
    std::function<bool(const Workspace&)> is_on;  ///< Unset unless it is a switch or a choice.
    bool repeats = false;                         ///< While its key is held.

    [[nodiscard]] bool is_possible(const Workspace& workspace) const;
};

struct ActionGroup {
    const char* title;
    std::vector<Action> actions;
};

std::span<const ActionGroup> action_groups();

/// `id` must be in the table.
const Action& action(std::string_view id);

inline constexpr std::array kSpeeds = {0.1F, 0.25F, 0.5F, 0.75F, 1.0F, 1.5F, 2.0F, 4.0F};

}  // namespace sinew
