#include "engine/platform/piped_program.h"

#include "engine/platform/interruption.h"
#include "engine/platform/os.h"
#include "engine/platform/windows/launch.h"

// The class keeps handles as ints, which Windows allows: only their low 32 bits count.
namespace sinew {
namespace {

/// Looks beside Sinew and then in PATH, and never in the current folder, which may hold anyone's files.
Path find_program(const std::string& name) {
    const std::wstring folders =
        os::executable_path().parent_path().native() + L";" + os::path_from_environment("PATH").native();
    return os::wide_text_from([&](wchar_t* text, DWORD size) {
        return SearchPathW(folders.c_str(), os::to_wide(name).c_str(), L".exe", size, text, nullptr);
    });
}

}  // namespace

std::unique_ptr<PipedProgram> PipedProgram::start(std::vector<std::string> words) {
    static const os::Handle kJob = os::make_job(0);  // It ends them if Sinew is killed.
    const Path program = find_program(words.front());
    HANDLE reading = nullptr;
    HANDLE writing = nullptr;
    if (program.empty() || CreatePipe(&reading, &writing, nullptr, 1U << 20U) == FALSE) {
        return nullptr;
    }
    const os::Handle childs_end(reading);
    os::Handle own_end(writing);
    words.erase(words.begin());
    // It has no console, and so can share stderr only when that is a file or a pipe.
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    const bool shares_errors = GetFileType(errors) == FILE_TYPE_DISK || GetFileType(errors) == FILE_TYPE_PIPE;
    os::Handle process =
        os::launch({program, std::move(words), kJob.get(), reading, shares_errors ? errors : nullptr});
    if (!process) {
        return nullptr;
    }
    return std::unique_ptr<PipedProgram>(
        new PipedProgram(HandleToLong(process.release()), HandleToLong(own_end.release())));
}

PipedProgram::PipedProgram(int process, int input)
    : process_(process), input_(input), killing_(std::make_unique<OnInterruption>([this] {
          if (const int running = process_; running != 0) {
              TerminateProcess(LongToHandle(running), 1);
              WaitForSingleObject(LongToHandle(running), 2000);
          }
      })) {}

PipedProgram::~PipedProgram() {
    if (process_ != 0) {
        TerminateProcess(LongToHandle(process_), 1);
        finish();
    }
}

bool PipedProgram::write(std::string_view bytes) const {
    return os::write_all(LongToHandle(input_), bytes);
}

bool PipedProgram::finish() {
    CloseHandle(LongToHandle(input_));
    WaitForSingleObject(LongToHandle(process_), INFINITE);
    const os::Handle process(LongToHandle(process_.exchange(0)));
    DWORD status = 1;
    GetExitCodeProcess(process.get(), &status);
    return status == 0;
}

}  // namespace sinew
