#include "engine/core/range_coder.h"

#include <random>

#include <gtest/gtest.h>

#include "engine/core/error.h"

namespace sinew::test {
namespace {

TEST(RangeCoder, BitsTakeAboutTheirEntropyAndComeBack) {
    std::mt19937 random(1);
    std::vector<bool> bits(40'000);
    std::generate(bits.begin(), bits.end(), [&] { return random() % 10 == 0; });
    RangeEncoder encoder;
    BitModel model;
    for (const bool bit : bits) {
        encoder.code(model, bit);
    }
    const std::string bytes = encoder.finish();
    const double entropy = -0.1 * std::log2(0.1) - 0.9 * std::log2(0.9);
    EXPECT_NEAR(8.0 * static_cast<double>(bytes.size()) / 40'000, entropy, 0.02);
    RangeDecoder decoder(bytes);
    model = {};
    for (const bool bit : bits) {
        ASSERT_EQ(decoder.code(model, false), bit);
    }
}

TEST(RangeCoder, NumbersOfAnySizeComeBackAndAShortCodeIsRefused) {
    const auto code_all = [](auto& coder) {
        std::mt19937 random(2);
        MagnitudeModel magnitudes;
        NumberModel<5> numbers;
        for (int i = 0; i < 5'000; ++i) {
            const auto value = static_cast<std::int32_t>(random()) / (2 << random() % 30);
            const std::uint32_t plain =
                i % 100 < 50 ? 0xFFFFU : random() % 65'536;  // Runs of ones make carries.
            ASSERT_EQ(magnitudes.code_signed(coder, value), value);
            ASSERT_EQ(numbers.code(coder, i % 32), i % 32);
            ASSERT_EQ(coder.code_plain(plain, 16), plain);
        }
    };
    RangeEncoder encoder;
    code_all(encoder);
    const std::string bytes = encoder.finish();
    RangeDecoder whole(bytes);
    code_all(whole);
    RangeDecoder cut(std::string_view(bytes).substr(0, bytes.size() - 1));
    EXPECT_THROW(code_all(cut), Failure);
}

}  // namespace
}  // namespace sinew::test
