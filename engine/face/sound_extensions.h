#pragma once

#include <array>
#include <string_view>

namespace sinew {

inline constexpr auto kSoundExtensions =
    std::to_array<std::string_view>({".wav", ".wave", ".flac", ".ogg", ".mp3", ".aif", ".aiff"});

}  // namespace sinew
