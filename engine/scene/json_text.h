#pragma once

#include "engine/scene/json_fields.h"

namespace sinew::json {

constexpr std::uint64_t kLargestFile = 64U << 20U;

/// In any encoding, and with comments. Throws `Failure`.
Json parse_text(std::string_view bytes);

/// The same, and each member that is given twice is added to `problems`. The last one counts.
Json parse_text(std::string_view bytes, std::vector<std::string>& problems);

/// Laid out for people to read.
std::string to_text(const Json& value);

/// Throws `Failure` if its "version" is above `newest`. `kind` is what the file is called.
void refuse_newer(const Json& root, std::string_view kind, int newest);

}  // namespace sinew::json
