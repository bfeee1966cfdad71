#include "engine/platform/interruption.h"
#include "engine/platform/memory.h"
#include "engine/platform/os.h"
#include "engine/platform/terminal.h"
#include "engine/platform/windows/win32.h"

namespace sinew {
namespace {

/// Windows calls it on a thread of its own, and ends the process after it.
BOOL WINAPI on_console_event(DWORD /*event*/) {
    os::run_interruption_clean_ups();
    return FALSE;
}

}  // namespace

unsigned os::process_id() {
    return GetCurrentProcessId();
}

void clean_up_when_interrupted() {
    [[maybe_unused]] static const BOOL kIsSet = SetConsoleCtrlHandler(on_console_event, TRUE);
}

/// A console counts only if it takes the codes by which a line is drawn again.
bool stderr_is_terminal() {
    HANDLE stream = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(stream, &mode) != FALSE &&
           SetConsoleMode(stream, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != FALSE;
}

/// Large pages need a privilege that users do not have.
void prefer_huge_pages(void* /*start*/, std::size_t /*bytes*/) {}

}  // namespace sinew
