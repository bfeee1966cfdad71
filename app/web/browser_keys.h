#pragma once

#include <optional>
#include <string>

#include <nlohmann/json_fwd.hpp>

namespace sinew {

/// GLFW's code of the key of a `KeyboardEvent`, by its `code` and its `key`. Unset if Sinew has no use for
/// it.
std::optional<int> key_of(const std::string& code, const std::string& printed);

/// GLFW's bits for the members "shift", "control" and "alt" of a message.
int modifiers_of(const nlohmann::json& message);

}  // namespace sinew
