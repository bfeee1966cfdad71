#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

// A bit stream of numbers up to 32 bits wide, each with its least significant bit first.
namespace sinew {

constexpr std::uint32_t mask_of(unsigned width) {
    return static_cast<std::uint32_t>((std::uint64_t{1} << width) - 1);
}

/// `position` is in bits. Eight bytes from there on must be readable.
inline std::uint32_t bits_at(const char* bytes, std::size_t position, unsigned width) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes + position / 8, sizeof word);
    return static_cast<std::uint32_t>(word >> (position % 8)) & mask_of(width);
}

// The writer and the reader have the same verbs, so that one function can describe a layout for both.

class BitWriter {
public:
    template <class T>
    void field(const T& value, unsigned width) {
        write(static_cast<std::uint32_t>(value), width);
    }
    void real(float value);
    /// Elias gamma code: one bit for 0, three for 1 and 2, five up to 6.
    void count(std::uint32_t value);
    /// Five bits of length, and then the digits. Its magnitude must be under 2^30.
    void whole(std::int32_t value);
    void append(const BitWriter& other);

    /// The size in bits.
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
    void write(std::uint32_t value, unsigned width);

    std::string bytes_;
    std::size_t size_ = 0;
};

/// Throws `Failure` at its end.
class BitReader {
public:
    /// Eight more bytes must be readable after these.
    explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

    template <class T>
    void field(T& value, unsigned width) {
        value = static_cast<T>(read(width));
    }
    void real(float& value);
    void count(std::uint32_t& value);
    void whole(std::int32_t& value);

    std::uint32_t read(unsigned width) { return bits_at(bytes_.data(), skip(width), width); }
    /// Returns the position before the skip.
    std::size_t skip(std::size_t bits);
    [[nodiscard]] std::size_t position() const { return position_; }

private:
    std::string_view bytes_;
    std::size_t position_ = 0;
};

}  // namespace sinew
