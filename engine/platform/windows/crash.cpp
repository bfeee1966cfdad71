#include "engine/platform/crash.h"

#include <array>
#include <csignal>

#include <fmt/core.h>

#include "engine/platform/file_system.h"
#include "engine/platform/os.h"
#include "engine/platform/windows/win32.h"

namespace sinew {
namespace {

struct CrashFile {
    std::vector<Path> folders;  ///< The outermost first.
    Path path;
    std::string announcement;
};

const CrashFile* crash_file = nullptr;  // Never destroyed: a crash may come while the program exits.

void write_report(std::string_view cause) {
    for (const Path& folder : crash_file->folders) {
        CreateDirectoryW(folder.c_str(), nullptr);
    }
    const os::Handle file(
        CreateFileW(crash_file->path.c_str(), GENERIC_WRITE, 0, nullptr, CREATE_NEW, 0, nullptr));
    if (file) {
        for (const std::string_view part :
             {std::string_view("Sinew crashed.\nCause: "), cause, {"\n"}, os::crash_notes()}) {
            os::write_all(file.get(), part);
        }
        os::write_all(GetStdHandle(STD_ERROR_HANDLE), crash_file->announcement);
    }
}

/// The module tells a fault of the graphics driver's from one of Sinew's.
LONG WINAPI on_exception(EXCEPTION_POINTERS* crash) {
    const EXCEPTION_RECORD& record = *crash->ExceptionRecord;
    HMODULE module = nullptr;
    GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                       static_cast<const char*>(record.ExceptionAddress), &module);
    std::array<char, MAX_PATH> name{};
    if (module != nullptr) {
        GetModuleFileNameA(module, name.data(), name.size() - 1);
    }
    std::array<char, 2 * MAX_PATH> cause{};
    fmt::format_to_n(cause.data(), cause.size() - 1, "exception {:08X} at {:#x} in {}", record.ExceptionCode,
                     static_cast<char*>(record.ExceptionAddress) - reinterpret_cast<char*>(module),
                     name.data());
    write_report(cause.data());
    return EXCEPTION_EXECUTE_HANDLER;
}

/// `GetVersion` tells the truth only to a program whose manifest names that version, as Sinew's does.
std::string windows_version() {
    const DWORD version = GetVersion();
    const bool is_wine = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version") != nullptr;
    return fmt::format("Windows {}.{} build {}{}", version & 0xFFU, version >> 8U & 0xFFU, version >> 16U,
                       is_wine ? ", as Wine" : "");
}

}  // namespace

void report_crashes_to(const Path& file) {
    auto* const prepared =
        new CrashFile{.path = system_path(file),
                      .announcement = "sinew: it crashed, and left a report: " + file.string() + "\n"};
    for (Path folder = absolute_path(file).parent_path(); folder.has_relative_path();
         folder = folder.parent_path()) {
        prepared->folders.insert(prepared->folders.begin(), system_path(folder));
    }
    crash_file = prepared;
    note_for_crash("System", windows_version());
    ULONG room = 1U << 16U;  // For the handler, should this thread's stack run out.
    SetThreadStackGuarantee(&room);
    SetUnhandledExceptionFilter(on_exception);
    std::signal(SIGABRT, [](int) { write_report("an abort"); });
}

RunLock::RunLock(const Path& file) : handle_(-1) {
    if (os::Handle opened = os::open_file(file, GENERIC_WRITE, FILE_SHARE_DELETE, OPEN_ALWAYS)) {
        handle_ = HandleToLong(opened.release());
    }
}

RunLock::~RunLock() {
    if (is_held()) {
        CloseHandle(LongToHandle(static_cast<long>(handle_)));
    }
}

}  // namespace sinew
