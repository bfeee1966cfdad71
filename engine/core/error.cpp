#include "engine/core/error.h"

namespace sinew {

std::string Error::message() const {
    return (where.empty() ? "" : where + ": ") + cause + "." + (remedy.empty() ? "" : " " + remedy);
}

void fail(std::string cause, std::string remedy) {
    throw Failure({.cause = std::move(cause), .remedy = std::move(remedy)});
}

}  // namespace sinew
