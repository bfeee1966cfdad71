#include <array>
#include <fstream>

#include "app/features/share/share.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

std::uint64_t read_big_endian(std::istream& file, int bytes) {
    std::uint64_t number = 0;
    for (int i = 0; i < bytes; ++i) {
        number = number << 8U | static_cast<std::uint8_t>(file.get());
    }
    return number;
}

}  // namespace

bool is_whole_mp4(const Path& path) {
    std::ifstream mp4(system_path(path), std::ios::binary);
    const std::uint64_t end = file_status(path).size;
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
