#pragma once

#include <string>

#include "engine/core/error.h"

namespace sinew {

constexpr const char* kUseDecimalPoints =
    "Set the decimal symbol in the system's regional settings to a point, and write the file again.";

/// For text with numbers such as "0,5", which a program writes if it follows the user's language. `place` is
/// such as "line 7".
[[noreturn]] inline void fail_decimal_commas(const std::string& place) {
    fail(place + " has numbers with decimal commas, where there must be points", kUseDecimalPoints);
}

}  // namespace sinew
