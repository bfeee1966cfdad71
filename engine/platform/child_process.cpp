#include "engine/platform/child_process.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <optional>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <malloc.h>
#include <sys/prctl.h>
#endif

#include "engine/core/bytes.h"
#include "engine/platform/memory.h"

namespace sinew {
namespace {

using Clock = std::chrono::steady_clock;

struct MessageHeader {
    std::uint64_t tag;
    std::uint64_t size;
};

/// The child's last word. Its exit status is not used, because the host program may ignore SIGCHLD.
constexpr std::uint64_t kFinishedTag = 1U << 8U;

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
    const auto send = [pipe_end](std::uint64_t tag, std::string_view payload) {
        const MessageHeader header{tag, payload.size()};
        write_all(pipe_end, bytes_of(&header, 1));
        write_all(pipe_end, payload);
    };
    try {
        confine(limits);
        work([&](char tag, std::string_view payload) { send(static_cast<unsigned char>(tag), payload); });
        send(kFinishedTag, {});
    } catch (...) {
        _exit(1);  // An exception must not unwind into the parent's code.
    }
    _exit(0);
}

/// Fills `buffer` from the pipe, or says why it cannot.
std::optional<ChildEnd> receive(int pipe_end, std::string& buffer, Clock::time_point deadline,
                                const ChildListener& listener) {
    for (std::size_t filled = 0; filled < buffer.size();) {
        if (listener.is_cancelled && listener.is_cancelled()) {
            return ChildEnd::Cancelled;
        }
        if (Clock::now() > deadline) {
            return ChildEnd::TimedOut;
        }
        pollfd waiting{pipe_end, POLLIN, 0};
        if (poll(&waiting, 1, 20) <= 0) {
            continue;
        }
        const ssize_t count = read(pipe_end, buffer.data() + filled, buffer.size() - filled);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return ChildEnd::Crashed;
        }
        filled += count > 0 ? count : 0;
    }
    return std::nullopt;
}

ChildEnd listen(int pipe_end, const ChildLimits& limits, const ChildListener& listener) {
    const auto deadline = Clock::now() + limits.time;
    while (true) {
        std::string bytes(sizeof(MessageHeader), '\0');
        if (const auto end = receive(pipe_end, bytes, deadline, listener)) {
            return *end;
        }
        const auto header = ByteReader(bytes).read<MessageHeader>();
        if (header.tag == kFinishedTag) {
            return ChildEnd::Finished;
        }
        if (header.size > limits.memory_bytes) {
            return ChildEnd::Crashed;
        }
        resize_large(bytes, header.size);
        if (const auto end = receive(pipe_end, bytes, deadline, listener)) {
            return *end;
        }
        listener.on_message(static_cast<char>(header.tag), std::move(bytes));
    }
}

}  // namespace

ChildEnd run_in_child_process(const std::function<void(const SendToParent&)>& work, const ChildLimits& limits,
                              const ChildListener& listener) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        return ChildEnd::NotStarted;
    }
#ifdef __linux__
    fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
#endif
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        be_child(ends[1], work, limits);
    }
    close(ends[1]);
    ChildEnd end = ChildEnd::NotStarted;
    if (child > 0) {
        end = listen(ends[0], limits, listener);
        kill(child, SIGKILL);
        while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
        }
    }
    close(ends[0]);
    return end;
}

}  // namespace sinew
