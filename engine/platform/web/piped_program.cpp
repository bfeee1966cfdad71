#include "engine/platform/piped_program.h"

#include "engine/platform/interruption.h"

// A page can start no program, so there is never an object to call the members of.
namespace sinew {

std::unique_ptr<PipedProgram> PipedProgram::start(
    std::vector<std::string> /*words*/) {  // NOLINT(performance-*)
    return nullptr;
}

PipedProgram::~PipedProgram() = default;

bool PipedProgram::write(std::string_view /*bytes*/) const {
    return input_ >= 0;
}

bool PipedProgram::finish() {
    return process_.exchange(-1) >= 0;
}

}  // namespace sinew
