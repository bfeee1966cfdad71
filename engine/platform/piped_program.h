#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace sinew {

class OnInterruption;

/// Another program, fed through its standard input. Its arguments go to it as they are, and through no shell.
class PipedProgram {
public:
    /// Searches PATH for the first of `words`, and returns null if it is not found.
    static std::unique_ptr<PipedProgram> start(std::vector<std::string> words);

    /// Kills the program, unless it has finished. So does an interruption.
    ~PipedProgram();
    PipedProgram(const PipedProgram&) = delete;
    PipedProgram& operator=(const PipedProgram&) = delete;

    /// Returns false if the program has stopped reading.
    [[nodiscard]] bool write(std::string_view bytes) const;
    /// Ends its input and waits. Returns whether it succeeded.
    bool finish();

private:
    PipedProgram(int process, int input);

    std::atomic<int> process_;
    int input_;
    std::unique_ptr<OnInterruption> killing_;
};

}  // namespace sinew
