#include "engine/platform/windows/launch.h"

#include "engine/platform/file_system.h"

namespace sinew::os {
namespace {

/// The C runtime's rule: a backslash is itself, unless it comes before a quotation mark.
std::wstring in_quotes(std::wstring_view word) {
    std::wstring text = L"\"";
    std::size_t backslashes = 0;
    for (const wchar_t letter : word) {
        text.append(letter == L'"' ? backslashes + 1 : 0, L'\\').push_back(letter);
        backslashes = letter == L'\\' ? backslashes + 1 : 0;
    }
    return text.append(backslashes, L'\\') + L'"';
}

Handle inheritable_copy(HANDLE handle) {
    HANDLE copy = nullptr;
    DuplicateHandle(GetCurrentProcess(), handle, GetCurrentProcess(), &copy, 0, TRUE, DUPLICATE_SAME_ACCESS);
    return Handle(copy);
}

}  // namespace

Handle make_job(std::uint64_t memory_bytes) {
    Handle job(CreateJobObjectW(nullptr, nullptr));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                              JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION |
                                              (memory_bytes != 0 ? JOB_OBJECT_LIMIT_PROCESS_MEMORY : 0);
    limits.ProcessMemoryLimit = memory_bytes;
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return job;
}

Handle launch(const Launch& launch) {
    std::wstring line = in_quotes(launch.program.native());
    for (const std::string& word : launch.words) {
        line.append(L" ").append(in_quotes(to_wide(word)));
    }
    const Handle nothing(
        CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, kShareAll, nullptr, OPEN_EXISTING, 0, nullptr));
    const Handle input = inheritable_copy(launch.input != nullptr ? launch.input : nothing.get());
    const Handle output = inheritable_copy(nothing.get());
    const Handle errors = inheritable_copy(launch.errors != nullptr ? launch.errors : nothing.get());
    // Without a list, a child would also inherit the pipes of those that other threads are starting.
    std::vector<HANDLE> inherited = {input.get(), output.get(), errors.get(), launch.extra};
    std::erase(inherited, nullptr);
    if (launch.extra != nullptr) {
        SetHandleInformation(launch.extra, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    }

    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<std::byte> attributes(size);
    STARTUPINFOEXW startup{};
    startup.StartupInfo.cb = sizeof startup;
    startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK;  // No busy pointer.
    startup.StartupInfo.hStdInput = input.get();
    startup.StartupInfo.hStdOutput = output.get();
    startup.StartupInfo.hStdError = errors.get();
    startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data());
    InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size);
    UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(),
                              std::span(inherited).size_bytes(), nullptr, nullptr);
    PROCESS_INFORMATION started{};
    CreateProcessW(system_path(launch.program).c_str(), line.data(), nullptr, nullptr, TRUE,
                   CREATE_SUSPENDED | DETACHED_PROCESS | EXTENDED_STARTUPINFO_PRESENT, nullptr, nullptr,
                   &startup.StartupInfo, &started);
    DeleteProcThreadAttributeList(startup.lpAttributeList);
    // It is in the job before its first instruction.
    if (const Handle thread(started.hThread); thread) {
        AssignProcessToJobObject(launch.job, started.hProcess);
        ResumeThread(thread.get());
    }
    return Handle(started.hProcess);
}

}  // namespace sinew::os
