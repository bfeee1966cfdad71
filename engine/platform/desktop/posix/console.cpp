#include "engine/platform/desktop/console.h"

namespace sinew {

void connect_console() {}

void alert_if_no_console(std::string_view /*message*/) {}

}  // namespace sinew
