#include "engine/platform/terminal.h"

#include <unistd.h>

namespace sinew {

bool stderr_is_terminal() {
    return isatty(STDERR_FILENO) == 1;
}

}  // namespace sinew
