// sinew.com. A shell does not wait for a window program such as sinew.exe, and so gets neither its output in
// order nor its exit status. For the word "sinew" it finds this console program first, which runs the other
// and waits.
#include <array>
#include <cwchar>

#include <windows.h>

int main() {
    constexpr DWORD kCannotStart = 3;
    static std::array<wchar_t, 32'768> program;
    const DWORD length = GetModuleFileNameW(nullptr, program.data(), program.size());
    std::wmemcpy(&program[length - 3], L"exe", 3);

    // If this process is killed, sinew.exe ends with it.
    HANDLE job = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);

    STARTUPINFOW startup{.cb = sizeof startup,
                         .dwFlags = STARTF_USESTDHANDLES,
                         .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                         .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                         .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION started{};
    if (CreateProcessW(program.data(), GetCommandLineW(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                       &startup, &started) == FALSE) {
        constexpr auto kMessage =
            std::to_array("sinew: sinew.exe cannot be started. Keep it beside sinew.com.\n");
        DWORD written = 0;
        WriteFile(startup.hStdError, kMessage.data(), kMessage.size() - 1, &written, nullptr);
        return kCannotStart;
    }
    AssignProcessToJobObject(job, started.hProcess);
    // Ctrl-C reaches sinew.exe too, which needs the time to remove its drafts.
    SetConsoleCtrlHandler([](DWORD /*event*/) -> BOOL { return TRUE; }, TRUE);
    WaitForSingleObject(started.hProcess, INFINITE);
    DWORD status = kCannotStart;
    GetExitCodeProcess(started.hProcess, &status);
    return static_cast<int>(status);
}
