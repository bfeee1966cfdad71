#include "app/shell/system/keyboard.h"

#include <map>

#include "engine/core/encoding.h"

namespace sinew {

int key_as_printed(int key, const char* printed) {
    constexpr int kNoShortcut = GLFW_KEY_WORLD_1;
    constexpr char32_t kAfterLatin = 0x370;
    // A French keyboard has its digits on those keys too, though under Shift.
    if (key <= GLFW_KEY_SPACE || key >= GLFW_KEY_ESCAPE || (key >= GLFW_KEY_0 && key <= GLFW_KEY_9)) {
        return key;
    }
    const std::u32string letters = to_code_points(printed != nullptr ? printed : "");
    const char32_t letter = letters.empty() ? 0 : letters.front();
    if (letter > ' ' && letter < 0x7F) {
        return static_cast<int>(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
    }
    // Keyboards for other scripts bear the US letters beside their own.
    return letter >= kAfterLatin ? key : kNoShortcut;
}

std::string shortcut_name(Shortcut shortcut) {
    const int key = shortcut % (1 << kModifierShift);
    static const std::map<int, const char*> kNamed = {
        {0, ""},
        {GLFW_KEY_SPACE, "Space"},
        {GLFW_KEY_LEFT, "←"},
        {GLFW_KEY_RIGHT, "→"},
        {GLFW_KEY_UP, "↑"},
        {GLFW_KEY_DOWN, "↓"},
        {GLFW_KEY_HOME, "Home"},
        {GLFW_KEY_END, "End"},
        {GLFW_KEY_ESCAPE, "Esc"},
        {GLFW_KEY_F1, "F1"},
        {GLFW_KEY_F2, "F2"},
        {GLFW_KEY_COMMA, "Comma"},
        {GLFW_KEY_PERIOD, "Period"},
        {GLFW_KEY_KP_1, "Num 1"},
        {GLFW_KEY_KP_3, "Num 3"},
        {GLFW_KEY_KP_5, "Num 5"},
        {GLFW_KEY_KP_7, "Num 7"},
    };
    std::string name = (shortcut & kCtrl) != 0 ? "Ctrl+" : "";
    name += (shortcut & kShift) != 0 ? "Shift+" : "";
    return kNamed.contains(key) ? name + kNamed.at(key) : name + static_cast<char>(key);
}

}  // namespace sinew
