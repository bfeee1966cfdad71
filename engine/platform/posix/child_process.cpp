#include "engine/platform/child_process.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <mutex>
#include <optional>
#include <thread>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <malloc.h>
#include <sys/prctl.h>
#endif

#include "engine/platform/child_messages.h"
#include "engine/platform/child_task.h"
#include "engine/platform/memory.h"

namespace sinew {
namespace {

void write_all(int pipe_end, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(pipe_end, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            _exit(1);
        }
        bytes.remove_prefix(written > 0 ? written : 0);
    }
}

/// Page faults are a large part of a short-lived process's time. So its heap keeps what is freed, and starts
/// on huge pages where the system has them.
void prepare_heap() {
#ifdef __GLIBC__
    constexpr std::size_t kBytes = 1U << 30U;  // Only addresses, until they are used.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    if (void* start = std::malloc(kBytes)) {
        prefer_huge_pages(start, kBytes);
        std::free(start);
    }
#endif
}

void confine(const ChildLimits& limits) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    std::uint64_t inherited_pages = 0;
    std::ifstream("/proc/self/statm") >> inherited_pages;
    const rlim_t address_space = inherited_pages * sysconf(_SC_PAGESIZE) + limits.memory_bytes;
    const rlimit memory{address_space, address_space};
    setrlimit(RLIMIT_AS, &memory);
    prepare_heap();
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
    const int silence = open("/dev/null", O_WRONLY);
    dup2(silence, STDOUT_FILENO);
    dup2(silence, STDERR_FILENO);
}

[[noreturn]] void be_child(int pipe_end, const std::function<void(const SendToParent&)>& work,
                           const ChildLimits& limits) {
    const auto confined_work = [&](const SendToParent& send) {
        confine(limits);
        work(send);
    };
    _exit(
        os::work_and_send(confined_work, [pipe_end](std::string_view bytes) { write_all(pipe_end, bytes); }));
}

std::optional<std::size_t> read_some(int pipe_end, std::span<char> buffer) {
    pollfd waiting{pipe_end, POLLIN, 0};
    if (poll(&waiting, 1, 20) <= 0) {
        return 0;
    }
    const ssize_t count = read(pipe_end, buffer.data(), buffer.size());
    if (count == 0 || (count < 0 && errno != EINTR)) {
        return std::nullopt;
    }
    return count > 0 ? count : 0;
}

/// The system takes a while to free a process, and with `is_hurried` a thread waits for that.
void reap(pid_t child, bool is_hurried) {
    const auto wait = [child] {
        while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
        }
    };
    if (is_hurried && waitpid(child, nullptr, WNOHANG) == 0) {
        try {
            std::thread(wait).detach();
        } catch (const std::system_error&) {
            wait();
        }
    } else if (!is_hurried) {
        wait();
    }
}

}  // namespace

ChildEnd run_in_child_process(const std::function<void(const SendToParent&)>& work, const ChildLimits& limits,
                              const ChildListener& listener) {
    // A child of another thread must not inherit this one's end of the pipe, or a crash here would not close
    // it.
    static std::mutex forking;
    std::unique_lock lock(forking);
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        return ChildEnd::NotStarted;
    }
#ifdef __linux__
    fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
#endif
    const pid_t child = fork();
    if (child == 0) {
        lock.unlock();
        close(ends[0]);
        be_child(ends[1], work, limits);
    }
    close(ends[1]);
    lock.unlock();
    ChildEnd end = ChildEnd::NotStarted;
    if (child > 0) {
        end = os::listen_to_child([&](std::span<char> buffer) { return read_some(ends[0], buffer); }, limits,
                                  listener);
        kill(child, SIGKILL);
        reap(child, end == ChildEnd::Finished);
    }
    close(ends[0]);
    return end;
}

ChildEnd ChildTask::run(std::string_view request, const ChildLimits& limits,
                        const ChildListener& listener) const {
    return run_in_child_process([&](const SendToParent& send) { work_(request, send); }, limits, listener);
}

}  // namespace sinew
