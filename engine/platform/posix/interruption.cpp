#include "engine/platform/interruption.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <thread>

#include <fcntl.h>
#include <unistd.h>

#include "engine/platform/os.h"

namespace sinew {
namespace {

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
    os::run_interruption_clean_ups();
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

}  // namespace sinew
