#pragma once

#include "engine/import/fbx/document.h"

// The binary and ASCII forms of an FBX document. `parse_document` chooses between them.
namespace sinew::fbx {

constexpr std::string_view kBinaryMagic{"Kaydara FBX Binary  \0\x1A\0", 23};
constexpr std::string_view kBinaryEnd = "\xF8\x5A\x8C\x6A\xDE\xF5\xD9\x7E\xEC\xE9\x0C\xE3\x75\x8F\x29\x0B";

Document parse_binary(std::string_view bytes);
Document parse_ascii(std::string_view bytes);

/// The bytes of a binary array, inflated. Throws `Failure`.
std::vector<std::uint8_t> unpack_bytes(Value array);

/// A number as ASCII files write it. Anything else, such as "-1.#IND", is not a number.
Value parse_ascii_number(std::string_view token);

/// Throws a `Failure` that names the version, unless it is one of FBX 6 or 7.
void require_supported_version(std::uint32_t version);

}  // namespace sinew::fbx
