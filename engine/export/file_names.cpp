#include "engine/export/file_names.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

/// Windows takes these for devices, whatever follows their dot.
bool is_device_name(const std::string& stem) {
    const std::string name = fold_case(stem.substr(0, stem.find('.')));
    const bool is_port = name.size() == 4 && (name.starts_with("com") || name.starts_with("lpt")) &&
                         name[3] >= '0' && name[3] <= '9';
    return is_port || name == "con" || name == "prn" || name == "aux" || name == "nul";
}

std::string portable_stem(std::string_view text) {
    constexpr std::size_t kLongest = 200;  // Of the 255 bytes that a name may have.
    std::string stem = to_utf8(text);
    std::ranges::replace_if(
        stem,
        [](char c) {
            return static_cast<unsigned char>(c) < ' ' ||
                   std::string_view("/\\:*?\"<>|\x7F").find(c) != std::string_view::npos;
        },
        '_');
    std::size_t length = std::min(stem.size(), kLongest);
    while ((stem[length] & 0xC0) == 0x80) {
        --length;  // That is the middle of a character.
    }
    stem.resize(length);
    return stem.empty() || stem.front() == '.' || is_device_name(stem) ? "_" + stem : stem;
}

}  // namespace

std::string FileNames::take(std::string_view stem, std::string_view extension) {
    const std::string portable = portable_stem(stem);
    std::string name = portable + std::string(extension);
    for (int number = 2; !taken_.insert(fold_case(name)).second; ++number) {
        name = fmt::format("{}_{}{}", portable, number, extension);
    }
    return name;
}

}  // namespace sinew
