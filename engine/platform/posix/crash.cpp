#include "engine/platform/crash.h"

#include <array>
#include <csignal>
#include <tuple>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "engine/platform/file_system.h"
#include "engine/platform/os.h"

namespace sinew {
namespace {

constexpr std::array<std::pair<int, std::string_view>, 5> kCauses = {
    {{SIGSEGV, "a bad memory access (SIGSEGV)"},
     {SIGBUS, "a bus error (SIGBUS)"},
     {SIGILL, "a bad instruction (SIGILL)"},
     {SIGFPE, "an arithmetic error (SIGFPE)"},
     {SIGABRT, "an abort (SIGABRT)"}}};

std::array<char, 4096> report_path;
pid_t reporting_process = 0;

void put(int file, std::initializer_list<std::string_view> parts) {
    for (const std::string_view part : parts) {
        std::ignore = write(file, part.data(), part.size());
    }
}

void write_report(std::string_view cause) {
    for (std::size_t i = 1; report_path[i] != '\0'; ++i) {
        if (report_path[i] == '/') {
            report_path[i] = '\0';
            mkdir(report_path.data(), 0777);
            report_path[i] = '/';
        }
    }
    if (const int file = open(report_path.data(), O_WRONLY | O_CREAT | O_EXCL, 0666); file >= 0) {
        put(file, {"Sinew crashed.\nCause: ", cause, "\n", os::crash_notes()});
        put(STDERR_FILENO, {"sinew: it crashed, and left a report: ", report_path.data(), "\n"});
    }
}

/// A forked child inherits it, but that child's crash is its parent's to tell of.
void on_crash(int signal_number) {
    for (const auto& [number, cause] : kCauses) {
        if (number == signal_number && getpid() == reporting_process) {
            write_report(cause);
        }
    }
    std::signal(signal_number, SIG_DFL);
    std::raise(signal_number);
}

}  // namespace

void report_crashes_to(const Path& file) {
    report_path[absolute_path(file).native().copy(report_path.data(), report_path.size() - 1)] = '\0';
    reporting_process = getpid();
    if (utsname system{}; uname(&system) == 0) {
        note_for_crash("System", std::string(system.sysname) + " " + system.release);
    }
    // The handler has a stack of its own, since the crash may be that this thread's has run out.
    static std::array<char, 1U << 17U> room;
    stack_t stack{};
    stack.ss_sp = room.data();
    stack.ss_size = room.size();
    sigaltstack(&stack, nullptr);
    struct sigaction action {};
    action.sa_handler = on_crash;
    action.sa_flags = SA_ONSTACK;
    for (const auto& [number, cause] : kCauses) {
        sigaction(number, &action, nullptr);
    }
}

RunLock::RunLock(const Path& file) : handle_(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
    if (is_held() && flock(static_cast<int>(handle_), LOCK_EX | LOCK_NB) != 0) {
        close(static_cast<int>(handle_));
        handle_ = -1;
    }
}

RunLock::~RunLock() {
    if (is_held()) {
        close(static_cast<int>(handle_));
    }
}

}  // namespace sinew
