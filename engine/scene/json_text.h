#pragma once

#include "engine/scene/json_fields.h"

namespace sinew::json {

constexpr std::uint64_t kLargestFile = 64U << 20U;

/// Parses JSON in any encoding, with comments allowed. Throws `Failure`.
Json parse_text(std::string_view bytes);

/// As above, and each duplicate member is added to `problems`. The last one counts.
Json parse_text(std::string_view bytes, std::vector<std::string>& problems);

/// Pretty-prints the value.
std::string to_text(const Json& value);

/// Throws `Failure` if its "version" is above `newest`. `kind` is what the file is called.
void refuse_newer(const Json& root, std::string_view kind, int newest);

}  // namespace sinew::json
