#include "engine/platform/piped_program.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/platform/interruption.h"

extern char** environ;

namespace sinew {

/// The pipe is a socket, since only that can be written without a signal when its reader has gone.
std::unique_ptr<PipedProgram> PipedProgram::start(std::vector<std::string> words) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) {
        return nullptr;
    }
#ifdef SO_NOSIGPIPE
    const int is_on = 1;
    setsockopt(ends[1], SOL_SOCKET, SO_NOSIGPIPE, &is_on, sizeof is_on);
#endif
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    posix_spawn_file_actions_addclose(&actions, ends[1]);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t process = 0;
    const int problem =
        posix_spawnp(&process, arguments.front(), &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[0]);
    if (problem != 0) {
        close(ends[1]);
        return nullptr;
    }
    return std::unique_ptr<PipedProgram>(new PipedProgram(process, ends[1]));
}

PipedProgram::PipedProgram(int process, int input)
    : process_(process), input_(input), killing_(std::make_unique<OnInterruption>([this] {
          if (const int running = process_; running != 0) {
              kill(running, SIGKILL);
              waitpid(running, nullptr, 0);
          }
      })) {}

PipedProgram::~PipedProgram() {
    if (process_ != 0) {
        kill(process_, SIGKILL);
        finish();
    }
}

bool PipedProgram::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t sent = send(input_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(std::max<ssize_t>(sent, 0));
    }
    return true;
}

bool PipedProgram::finish() {
    shutdown(input_, SHUT_WR);  // An import's child may hold a copy of it.
    close(input_);
    int status = -1;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
    }
    process_ = 0;
    return status == 0;
}

}  // namespace sinew
