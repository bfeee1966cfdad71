#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "engine/platform/interruption.h"

namespace sinew {

/// Another program, fed through its standard input. Its arguments go to it as they are, and through no shell.
class PipedProgram {
public:
    /// The first of `words` is looked for on the path. Null if it is not there.
    static std::unique_ptr<PipedProgram> start(std::vector<std::string> words);

    /// Kills it, unless it has finished. So does an interruption.
    ~PipedProgram();
    PipedProgram(const PipedProgram&) = delete;
    PipedProgram& operator=(const PipedProgram&) = delete;

    /// False if it has stopped reading.
    [[nodiscard]] bool write(std::string_view bytes) const;
    /// Ends its input and waits. Returns whether it succeeded.
    bool finish();

private:
    PipedProgram(int process, int input);

    std::atomic<int> process_;
    int input_;
    OnInterruption killing_;
};

}  // namespace sinew
