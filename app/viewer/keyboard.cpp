#include "app/viewer/keyboard.h"

#include <GLFW/glfw3.h>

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

}  // namespace sinew
