#pragma once

#include <bit>
#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>

#include "engine/core/error.h"

namespace sinew {

static_assert(std::endian::native == std::endian::little, "Binary files are read in place.");

/// Reads little-endian values off the front of a buffer. Throws `Failure` at its end.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : bytes_(bytes) {}

    [[nodiscard]] std::size_t position() const { return position_; }
    [[nodiscard]] std::size_t remaining() const { return bytes_.size() - position_; }

    std::string_view take(std::size_t count) {
        if (count > remaining()) {
            fail("the file is cut short", "Copy or export it again.");
        }
        position_ += count;
        return bytes_.substr(position_ - count, count);
    }

    template <class T>
    T read() {
        static_assert(std::is_trivially_copyable_v<T>);
        T value{};
        std::memcpy(&value, take(sizeof(T)).data(), sizeof(T));
        return value;
    }

private:
    std::string_view bytes_;
    std::size_t position_ = 0;
};

template <class T>
std::string_view bytes_of(const T* values, std::size_t count) {
    static_assert(std::is_trivially_copyable_v<T>);
    return {reinterpret_cast<const char*>(values), count * sizeof(T)};
}

template <class T>
void append_bytes(std::string& bytes, const T& value) {
    bytes.append(bytes_of(&value, 1));
}

/// Fills in a value for which room was left earlier.
template <class T>
void overwrite_bytes(std::string& bytes, std::size_t position, const T& value) {
    bytes.replace(position, sizeof(T), bytes_of(&value, 1));
}

}  // namespace sinew
