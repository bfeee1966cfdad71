#pragma once

#include <string>
#include <string_view>

namespace sinew {

/// "a b" for "a%20b". A percent sign that begins no escape stays.
std::string percent_decoded(std::string_view uri);

}  // namespace sinew
