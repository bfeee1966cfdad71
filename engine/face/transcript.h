#pragma once

#include <string>
#include <vector>

namespace sinew {

/// The words of a text as they are said, in lower case: without punctuation, and with "42" as "forty" and
/// "two".
std::vector<std::string> spoken_words(std::string_view text);

}  // namespace sinew
