#include "engine/platform/desktop/console.h"

#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <io.h>

#include "engine/platform/windows/win32.h"

// The program is linked for the Windows subsystem, so that a double click opens no console.
namespace sinew {
namespace {

bool has_no_stderr = false;
UINT former_code_page = 0;

/// A stream that the caller sent to a file or a pipe stays as it is. Returns whether it leads anywhere.
bool connect(std::FILE* stream, DWORD standard_handle, bool has_console) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives handles as numbers.
    const auto handle_of = [stream] { return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))); };
    const bool was_given = _fileno(stream) >= 0 && GetFileType(handle_of()) != FILE_TYPE_UNKNOWN;
    if (!was_given && std::freopen(has_console ? "CONOUT$" : "NUL", "w+", stream) != nullptr) {
        SetStdHandle(standard_handle, handle_of());
    }
    if (_fileno(stream) >= 0) {
        _setmode(_fileno(stream), _O_BINARY);  // Output is then the same bytes on every system.
    }
    return was_given || has_console;
}

}  // namespace

void connect_console() {
    const bool has_console = AttachConsole(ATTACH_PARENT_PROCESS) != FALSE;
    connect(stdout, STD_OUTPUT_HANDLE, has_console);
    has_no_stderr = !connect(stderr, STD_ERROR_HANDLE, has_console);
    std::setvbuf(stderr, nullptr, _IONBF, 0);
    if (has_console) {
        former_code_page = GetConsoleOutputCP();
        SetConsoleOutputCP(CP_UTF8);
        std::atexit([] {
            std::fflush(stdout);
            SetConsoleOutputCP(former_code_page);
        });
    }
}

void alert_if_no_console(std::string_view message) {
    if (has_no_stderr) {
        MessageBoxW(nullptr, os::to_wide(message).c_str(), L"Sinew", MB_OK | MB_ICONERROR);
    }
}

}  // namespace sinew
