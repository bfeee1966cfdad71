#pragma once

#include <string>

#include <GLFW/glfw3.h>
namespace sinew {

/// GLFW's code of a key, which for a capital letter, a digit or a sign is that character, with GLFW's
/// modifiers above it. So `kCtrl | 'S'` is one, and 0 is none.
using Shortcut = int;
constexpr int kModifierShift = 16;
constexpr Shortcut kCtrl = GLFW_MOD_CONTROL << kModifierShift;
constexpr Shortcut kShift = GLFW_MOD_SHIFT << kModifierShift;

/// Such as "Ctrl+Shift+O". It is empty when there is no key.
std::string shortcut_name(Shortcut shortcut);

/// GLFW names a key by its place on a US keyboard, but a shortcut is what is printed on the key. `printed` is
/// what `glfwGetKeyName` gives for it, in UTF-8, or null.
int key_as_printed(int key, const char* printed);

}  // namespace sinew
