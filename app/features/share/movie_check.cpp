#include <array>
#include <fstream>

#include "app/features/share/share.h"

namespace sinew {
namespace {

void skip_color_table(std::istream& gif, int flags) {
    gif.ignore((flags & 0x80) != 0 ? 3 << ((flags & 7) + 1) : 0);
}

void skip_sub_blocks(std::istream& gif) {
    for (int size = gif.get(); size > 0; size = gif.get()) {
        gif.ignore(size);
    }
}

std::uint64_t read_big_endian(std::istream& file, int bytes) {
    std::uint64_t number = 0;
    for (int i = 0; i < bytes; ++i) {
        number = number << 8U | static_cast<std::uint8_t>(file.get());
    }
    return number;
}

}  // namespace

bool is_whole_gif(const Path& path, std::size_t frames) {
    std::ifstream gif(path, std::ios::binary);
    const int screen_flags = gif.ignore(10).get();
    skip_color_table(gif.ignore(2), screen_flags);
    std::size_t pictures = 0;
    int block = gif.get();
    for (; block == ',' || block == '!'; block = gif.get()) {
        if (block == ',') {
            skip_color_table(gif, gif.ignore(8).get());
            ++pictures;
        }
        skip_sub_blocks(gif.ignore(1));
    }
    return block == ';' && pictures == frames;
}

bool is_whole_mp4(const Path& path) {
    std::ifstream mp4(path, std::ios::binary);
    std::error_code ignored;
    const std::uint64_t end = file_size(path, ignored);
    std::string types;
    std::uint64_t at = 0;
    while (at < end && mp4.seekg(static_cast<std::streamoff>(at))) {
        std::uint64_t size = read_big_endian(mp4, 4);
        std::array<char, 4> type{};
        mp4.read(type.data(), type.size());
        size = size == 1 ? read_big_endian(mp4, 8) : size;
        if (!mp4 || size < 8 || size > end - at) {
            return false;
        }
        types.append(type.data(), type.size());
        at += size;
    }
    return at == end && types.starts_with("ftypmoov") && types.ends_with("mdat");
}

}  // namespace sinew
