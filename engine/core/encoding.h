#pragma once

#include <string>
#include <string_view>

namespace sinew {

struct DecodedText {
    std::string text;                ///< UTF-8 with no byte-order mark; every line ends in '\n' alone.
    bool guessed_code_page = false;  ///< The bytes were not Unicode, and were read as Windows-1252.
};

/// Reads a text file as editors save it: UTF-8, UTF-16 or UTF-32 of either byte order, or a legacy code page.
DecodedText decode_text(std::string_view bytes);

/// `bytes` itself when it is valid UTF-8, otherwise its reading as Windows-1252.
std::string to_utf8(std::string_view bytes);

bool is_utf8(std::string_view bytes);

/// The code points of `bytes`, as `to_utf8` reads them.
std::u32string to_code_points(std::string_view bytes);

void append_utf8(std::string& text, char32_t code_point);

std::string to_base64(std::string_view bytes);

/// Skips whatever is not a digit of Base64.
std::string from_base64(std::string_view text);

}  // namespace sinew
