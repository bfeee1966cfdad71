#pragma once

namespace sinew {

/// GLFW names a key by its place on a US keyboard, but a shortcut is what is printed on the key. `printed` is
/// what `glfwGetKeyName` gives for it, in UTF-8, or null.
int key_as_printed(int key, const char* printed);

}  // namespace sinew
