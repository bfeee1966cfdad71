#pragma once

#include <string_view>

namespace sinew {

/// The text of a file in shaders/, which the build embeds. Empty for an unknown name.
std::string_view embedded_shader(std::string_view name);

}  // namespace sinew
