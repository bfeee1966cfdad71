#pragma once

#include <string_view>

// engine/platform/desktop is what only the program needs of the system. It is no part of the installed
// engine.
namespace sinew {

/// Makes stdout and stderr reach the console that started the program, if one did, and take UTF-8 as it is.
void connect_console();

/// Shows the message in a box if stderr leads nowhere, as after a double click on Windows.
void alert_if_no_console(std::string_view message);

}  // namespace sinew
