#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "engine/asset/character.h"

namespace sinew {

constexpr std::uint32_t kCharacterFileVersion = 8;

/// Whether `bytes` begin as a `.sinew` file does.
bool is_character_file(std::string_view bytes);

/// The bytes of a `.sinew` file, as docs/sinew-file.md describes it.
std::string encode_character(const Character& character);

/// The bytes that a clip takes in it.
std::size_t encoded_size(const Clip& clip);

/// Refuses a file that is cut short, damaged, inconsistent or newer. `name` is for the message.
Result<Character> decode_character(std::string_view bytes, const std::string& name);

}  // namespace sinew
