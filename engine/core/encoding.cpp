#include "engine/core/encoding.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

namespace sinew {
namespace {

constexpr std::string_view kBase64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

constexpr char32_t kReplacement = 0xFFFD;

bool is_scalar_value(char32_t code) {
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/// Takes one code point off the front of `bytes`.
std::optional<char32_t> take_utf8(std::string_view& bytes) {
    const auto lead = static_cast<std::uint8_t>(bytes.front());
    if (lead < 0x80) {
        bytes.remove_prefix(1);
        return lead;
    }
    const std::size_t length = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
    if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) {
        return std::nullopt;
    }
    char32_t code = lead & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        const auto next = static_cast<std::uint8_t>(bytes[i]);
        if ((next & 0xC0U) != 0x80) {
            return std::nullopt;
        }
        code = (code << 6U) | (next & 0x3FU);
    }
    constexpr std::array<char32_t, 5> kSmallest = {0, 0, 0x80, 0x800, 0x10000};
    bytes.remove_prefix(length);
    return code >= kSmallest[length] && is_scalar_value(code) ? std::optional(code) : std::nullopt;
}

std::string from_windows_1252(std::string_view bytes) {
    // The rest of the code page coincides with Unicode.
    constexpr std::u16string_view kFrom0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(kFrom0x80.size() == 32);
    std::string text;
    for (const char c : bytes) {
        const auto byte = static_cast<std::uint8_t>(c);
        append_utf8(text, byte >= 0x80 && byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte);
    }
    return text;
}

/// An editor may have left a few legacy bytes in a file of UTF-8, so each line is judged on its own.
std::string from_mixed_lines(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = std::min(bytes.find_first_of("\r\n"), bytes.size() - 1) + 1;
        text += to_utf8(bytes.substr(0, length));
        bytes.remove_prefix(length);
    }
    return text;
}

struct WideEncoding {
    std::size_t width;
    bool big_endian;
};

/// Known by the byte-order mark, or without one by the zeros that pad the first two ASCII characters.
std::optional<WideEncoding> detect_wide(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.size() < 4) {
        return std::nullopt;
    }
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return WideEncoding{4, bytes[0] == 0};
    }
    const auto padded = [&](std::size_t letter, std::size_t zero) {
        return bytes[letter] != 0 && bytes[zero] == 0 && bytes[letter + 2] != 0 && bytes[zero + 2] == 0;
    };
    if (bytes.starts_with("\xFF\xFE") || padded(0, 1)) {
        return WideEncoding{2, false};
    }
    if (bytes.starts_with("\xFE\xFF") || padded(1, 0)) {
        return WideEncoding{2, true};
    }
    return std::nullopt;
}

std::string from_wide(std::string_view bytes, WideEncoding encoding) {
    const auto unit = [&](std::size_t index) {
        char32_t code = 0;
        for (std::size_t i = 0; i < encoding.width; ++i) {
            const std::size_t at =
                index * encoding.width + (encoding.big_endian ? i : encoding.width - 1 - i);
            code = (code << 8U) | static_cast<std::uint8_t>(bytes[at]);
        }
        return code;
    };
    std::string text;
    const std::size_t count = bytes.size() / encoding.width;
    for (std::size_t i = 0; i < count; ++i) {
        char32_t code = unit(i);
        if (code >> 10U == 0xD800 >> 10U && i + 1 < count && unit(i + 1) >> 10U == 0xDC00 >> 10U) {
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(++i) & 0x3FFU);
        }
        append_utf8(text, is_scalar_value(code) ? code : kReplacement);
    }
    return text;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = std::min(text.find('\r'), text.size());
    for (std::size_t i = kept; i < text.size(); ++i) {
        const bool before_line_feed = text[i] == '\r' && i + 1 < text.size() && text[i + 1] == '\n';
        if (!before_line_feed) {
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(kept);
}

}  // namespace

DecodedText decode_text(std::string_view bytes) {
    constexpr std::string_view kMark = "\xEF\xBB\xBF";
    DecodedText decoded;
    if (const auto wide = detect_wide(bytes)) {
        decoded.text = from_wide(bytes, *wide);
    } else {
        if (bytes.starts_with(kMark)) {
            bytes.remove_prefix(kMark.size());
        }
        decoded.guessed_code_page = !is_utf8(bytes);
        decoded.text = decoded.guessed_code_page ? from_mixed_lines(bytes) : std::string(bytes);
    }
    while (decoded.text.starts_with(kMark)) {
        decoded.text.erase(0, kMark.size());
    }
    if (decoded.text.ends_with('\x1A')) {  // The end-of-file mark of DOS editors.
        decoded.text.pop_back();
    }
    unify_line_ends(decoded.text);
    return decoded;
}

bool is_utf8(std::string_view bytes) {
    while (!bytes.empty()) {
        if (static_cast<std::uint8_t>(bytes.front()) < 0x80) {
            bytes.remove_prefix(1);
        } else if (!take_utf8(bytes)) {
            return false;
        }
    }
    return true;
}

std::string to_utf8(std::string_view bytes) {
    return is_utf8(bytes) ? std::string(bytes) : from_windows_1252(bytes);
}

std::u32string to_code_points(std::string_view bytes) {
    const std::string text = to_utf8(bytes);
    std::u32string codes;
    for (std::string_view rest = text; !rest.empty();) {
        codes.push_back(take_utf8(rest).value_or(kReplacement));
    }
    return codes;
}

void append_utf8(std::string& text, char32_t code_point) {
    if (code_point < 0x80) {
        text.push_back(static_cast<char>(code_point));
        return;
    }
    const unsigned trailing = code_point < 0x800 ? 1 : (code_point < 0x10000 ? 2 : 3);
    text.push_back(static_cast<char>((0xFF80U >> trailing) | (code_point >> (6 * trailing))));
    for (unsigned i = trailing; i-- > 0;) {
        text.push_back(static_cast<char>(0x80U | ((code_point >> (6 * i)) & 0x3FU)));
    }
}

std::string to_base64(std::string_view bytes) {
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        unsigned bits = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            bits = bits << 8U | (at + i < bytes.size() ? static_cast<unsigned char>(bytes[at + i]) : 0U);
        }
        for (std::size_t i = 0; i < 4; ++i) {
            text += at + i <= bytes.size() ? kBase64Digits[bits >> (18 - 6 * i) & 63U] : '=';
        }
    }
    return text;
}

std::string from_base64(std::string_view text) {
    std::array<std::int8_t, 256> values{};
    values.fill(-1);
    for (std::size_t digit = 0; digit < kBase64Digits.size(); ++digit) {
        values[static_cast<unsigned char>(kBase64Digits[digit])] = static_cast<std::int8_t>(digit);
    }
    std::string bytes;
    std::uint32_t bits = 0;
    unsigned bit_count = 0;
    for (const char letter : text) {
        if (const std::int8_t value = values[static_cast<unsigned char>(letter)]; value >= 0) {
            bits = (bits << 6U) | static_cast<std::uint32_t>(value);
            bit_count += 6;
        }
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes.push_back(static_cast<char>(bits >> bit_count));
        }
    }
    return bytes;
}

}  // namespace sinew
