#pragma once

#include <string>
#include <vector>

namespace sinew {

/// Text normalization: returns the spoken words in lower case, without punctuation, and with "42" as "forty"
/// and "two".
std::vector<std::string> spoken_words(std::string_view text);

}  // namespace sinew
