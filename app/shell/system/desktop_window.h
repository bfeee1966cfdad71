#pragma once

#include "app/shell/system/window.h"

namespace sinew {

/// A window of GLFW's, with OpenGL 3.3. Throws `Failure` when there is no display or no usable OpenGL.
std::unique_ptr<Window> open_desktop_window(const Settings& settings);

}  // namespace sinew
