#include "engine/core/bits.h"

#include <bit>

#include "engine/core/error.h"

namespace sinew {

void BitWriter::write(std::uint32_t value, unsigned width) {
    std::uint64_t word = std::uint64_t{value & mask_of(width)} << (size_ % 8);
    const std::size_t byte = size_ / 8;
    size_ += width;
    if (byte < bytes_.size()) {
        bytes_[byte] = static_cast<char>(static_cast<std::uint8_t>(bytes_[byte]) | (word & 0xFFU));
        word >>= 8U;
    }
    for (; 8 * bytes_.size() < size_; word >>= 8U) {
        bytes_.push_back(static_cast<char>(word & 0xFFU));
    }
}

void BitWriter::real(float value) {
    write(std::bit_cast<std::uint32_t>(value), 32);
}

void BitWriter::count(std::uint32_t value) {
    const unsigned digits = std::bit_width(value + 1) - 1;
    write(1U << digits, digits + 1);
    write(value + 1, digits);
}

// The sign becomes the lowest digit. The highest is always 1, and is left out.
void BitWriter::whole(std::int32_t value) {
    const auto folded = static_cast<std::uint32_t>(value < 0 ? -2 * value - 1 : 2 * value);
    const unsigned length = std::bit_width(folded);
    write(length, 5);
    write(folded, length > 0 ? length - 1 : 0);
}

void BitWriter::append(const BitWriter& other) {
    for (std::size_t done = 0; done < other.size_; done += 8) {
        write(static_cast<std::uint8_t>(other.bytes_[done / 8]),
              std::min<std::size_t>(other.size_ - done, 8));
    }
}

std::size_t BitReader::skip(std::size_t bits) {
    if (bits > 8 * bytes_.size() - position_) {
        fail("the file is damaged: some of its data ends early", "Copy or write it again.");
    }
    return std::exchange(position_, position_ + bits);
}

void BitReader::real(float& value) {
    value = std::bit_cast<float>(read(32));
}

void BitReader::count(std::uint32_t& value) {
    unsigned digits = 0;
    while (read(1) == 0 && digits < 31) {
        ++digits;
    }
    value = (1U << digits | read(digits)) - 1;
}

void BitReader::whole(std::int32_t& value) {
    const unsigned length = read(5);
    const auto folded = static_cast<std::int32_t>(length > 0 ? 1U << (length - 1) | read(length - 1) : 0);
    value = folded % 2 == 0 ? folded / 2 : -(folded / 2) - 1;
}

}  // namespace sinew
