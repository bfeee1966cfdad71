#pragma once

#include "app/shell/main_loop.h"

namespace sinew {

/// Starts the main loop on the page's canvas, and returns while it goes on. `features` must last for good.
/// Throws `Failure` when there is no WebGL 2.
void start_on_canvas(const Features& features, const Request& request, WindowOptions options);

}  // namespace sinew
