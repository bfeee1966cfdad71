#include "engine/core/bits.h"

#include <gtest/gtest.h>

#include "engine/core/error.h"

namespace sinew::test {
namespace {

TEST(Bits, TheLowestComesFirst) {
    BitWriter bits;
    bits.field(0b101, 3);
    bits.field(0b1100110, 7);
    bits.count(4);  // Five is 101: two zeros, a one, and then 01.
    EXPECT_EQ(bits.size(), 15);
    EXPECT_EQ(bits.bytes(), "\x35\x33");
}

TEST(Bits, NumbersComeBackAndTheEndIsRefused) {
    const std::vector<std::int32_t> numbers = {0, 1, -1, 2, 255, -256, (1 << 30) - 1, 1 - (1 << 30)};
    BitWriter writer;
    for (const std::int32_t number : numbers) {
        writer.whole(number);
        writer.count(std::abs(number));
    }
    const std::string padded = writer.bytes() + std::string(8, '\0');
    BitReader reader({padded.data(), writer.bytes().size()});
    for (const std::int32_t number : numbers) {
        std::int32_t whole = 7;
        std::uint32_t count = 7;
        reader.whole(whole);
        reader.count(count);
        EXPECT_EQ(whole, number);
        EXPECT_EQ(count, std::abs(number));
    }
    EXPECT_THROW(reader.read(8), Failure);
}

}  // namespace
}  // namespace sinew::test
