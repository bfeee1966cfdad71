#pragma once

#include <string>

namespace sinew {

/// Whether files with this extension are text that Assimp reads.
bool is_text_for_assimp(std::string_view extension);

/// Respells decoded text, without changing what it means, where Assimp 5.2 would refuse or misread it.
std::string tidy_for_assimp(std::string text, std::string_view extension);

}  // namespace sinew
