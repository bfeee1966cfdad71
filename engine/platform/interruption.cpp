#include "engine/platform/interruption.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <thread>

#include <fcntl.h>
#include <unistd.h>

namespace sinew {
namespace {

// A signal is sent to the whole process, so this is the process's too.
struct CleanUps {
    std::mutex mutex;
    std::list<std::function<void()>> newest_first;
};

CleanUps& clean_ups() {
    static auto* const all = new CleanUps;  // Never destroyed: a signal may come while the program exits.
    return *all;
}

std::array<int, 2> signal_pipe = {-1, -1};
pid_t cleaning_process = 0;

void end_by(int signal_number) {
    std::signal(signal_number, SIG_DFL);
    kill(getpid(), signal_number);
}

/// A handler may do next to nothing, so it hands the signal to a thread. A forked child has no such thread.
void pass_on(int signal_number) {
    const int error = errno;
    if (getpid() != cleaning_process || write(signal_pipe[1], &signal_number, sizeof signal_number) < 0) {
        end_by(signal_number);
    }
    errno = error;
}

void await_signal() {
    int signal_number = 0;
    while (read(signal_pipe[0], &signal_number, sizeof signal_number) < 0 && errno == EINTR) {
    }
    clean_ups().mutex.lock();  // It is never unlocked, so that nothing new is begun.
    for (const std::function<void()>& clean_up : clean_ups().newest_first) {
        clean_up();
    }
    end_by(signal_number);
}

}  // namespace

void clean_up_when_interrupted() {
    if (cleaning_process != 0 || pipe(signal_pipe.data()) != 0) {
        return;
    }
    cleaning_process = getpid();
    for (const int end : signal_pipe) {
        fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    std::thread(await_signal).detach();
    for (const int signal_number : {SIGINT, SIGTERM, SIGHUP}) {
        if (std::signal(signal_number, pass_on) == SIG_IGN) {
            std::signal(signal_number, SIG_IGN);
        }
    }
    std::signal(SIGXFSZ, SIG_IGN);  // A limit on the size of files is then an error like a full disk.
}

OnInterruption::OnInterruption(std::function<void()> clean_up) {
    const std::scoped_lock lock(clean_ups().mutex);
    place_ = clean_ups().newest_first.insert(clean_ups().newest_first.begin(), std::move(clean_up));
}

OnInterruption::~OnInterruption() {
    const std::scoped_lock lock(clean_ups().mutex);
    clean_ups().newest_first.erase(place_);
}

}  // namespace sinew
