#include "app/viewer/shortcuts.h"

#include <map>

#include <GLFW/glfw3.h>

namespace sinew {

void run_shortcut(Workspace& workspace, KeyPress press, bool is_repeat) {
    for (const ActionGroup& group : action_groups()) {
        for (const Action& one : group.actions) {
            if (one.shortcut == press && one.is_possible(workspace) && (one.repeats || !is_repeat)) {
                one.run(workspace);
            }
        }
    }
}

std::string shortcut_name(KeyPress press) {
    static const std::map<int, const char*> kNamed = {{0, ""},
                                                      {GLFW_KEY_SPACE, "Space"},
                                                      {GLFW_KEY_LEFT, "←"},
                                                      {GLFW_KEY_RIGHT, "→"},
                                                      {GLFW_KEY_UP, "↑"},
                                                      {GLFW_KEY_DOWN, "↓"},
                                                      {GLFW_KEY_HOME, "Home"},
                                                      {GLFW_KEY_END, "End"},
                                                      {GLFW_KEY_ESCAPE, "Esc"},
                                                      {GLFW_KEY_F1, "F1"},
                                                      {GLFW_KEY_COMMA, "Comma"},
                                                      {GLFW_KEY_PERIOD, "Period"},
                                                      {GLFW_KEY_KP_1, "Num 1"},
                                                      {GLFW_KEY_KP_3, "Num 3"},
                                                      {GLFW_KEY_KP_5, "Num 5"},
                                                      {GLFW_KEY_KP_7, "Num 7"}};
    std::string name = (press.modifiers & GLFW_MOD_CONTROL) != 0 ? "Ctrl+" : "";
    name += (press.modifiers & GLFW_MOD_SHIFT) != 0 ? "Shift+" : "";
    return kNamed.contains(press.key) ? name + kNamed.at(press.key) : name + static_cast<char>(press.key);
}

}  // namespace sinew
