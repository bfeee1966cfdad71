// The layouts are those of Microsoft's DDS and block compression references.

#include "engine/core/bytes.h"
#include "tests/support/cards.h"
#include "tests/support/expect.h"

namespace sinew::test {
namespace {

using namespace std::string_literals;

Image dds(std::string_view four_cc, const std::string& data) {
    return {.name = "a.dds", .bytes = sample_dds(four_cc, data)};
}

std::string dxgi(std::uint32_t format) {
    const std::array<std::uint32_t, 5> header = {format};
    return std::string(bytes_of(header.data(), header.size()));
}

Rgba pixel(const Image& image, std::size_t index) {
    const std::vector<std::uint8_t> pixels = decode_image(image).or_throw().pixels;
    return {pixels.at(4 * index), pixels.at(4 * index + 1), pixels.at(4 * index + 2),
            pixels.at(4 * index + 3)};
}

TEST(Dds, Bc1HasAlphaOnlyIfABlockHasHoles) {
    const Image solid = dds("DXT1", "\x00\xF8\x1F\x00\x04\x01\0\0"s);  // Red, then blue.
    EXPECT_EQ(pixel(solid, 0), kRed);
    EXPECT_EQ(pixel(solid, 1), kBlue);
    EXPECT_EQ(pixel(solid, 3), kBlue);
    EXPECT_FALSE(inspect_image(solid)->has_alpha);
    const Image holed = dds("DX10", dxgi(71) + "\x1F\x00\x00\xF8\x03\0\0\0"s);
    EXPECT_EQ(pixel(holed, 0)[3], 0);
    EXPECT_TRUE(inspect_image(holed)->has_alpha);
}

TEST(Dds, Bc4IsGreyAndBc5ANormal) {
    const std::string block_of_204 = "\xCC\0\0\0\0\0\0\0"s;
    EXPECT_EQ(pixel(dds("ATI1", block_of_204), 5), (Rgba{204, 204, 204, 255}));
    // X is 0.6 and Y is 0, so Z is 0.8.
    const Rgba normal = pixel(dds("ATI2", block_of_204 + "\x80\0\0\0\0\0\0\0"s), 5);
    EXPECT_TRUE(is_near({normal[0], normal[1], normal[2]}, {204, 128, 229.5F}, 1));
}

// In mode 6, the 56 bits after the mode are both ends of R, G, B and A.
TEST(Dds, Bc7HasAlphaOnlyIfATexelHas) {
    const Image white = dds("DX10", dxgi(98) + "\xC0" + std::string(15, '\xFF'));
    EXPECT_EQ(pixel(white, 0), (Rgba{255, 255, 255, 255}));
    EXPECT_FALSE(inspect_image(white)->has_alpha);
    EXPECT_TRUE(inspect_image(dds("DX10", dxgi(98) + "\x40" + std::string(15, '\0')))->has_alpha);
}

TEST(Dds, PlainPixelsFollowTheirMasks) {
    EXPECT_EQ(pixel(dds("DX10", dxgi(87) + "\1\2\3\4" + std::string(20, '\0')), 0), (Rgba{3, 2, 1, 4}));
}

TEST(Dds, WhatIsNotReadIsRefusedByName) {
    EXPECT_TRUE(has(inspect_image(dds("DX10", dxgi(95) + std::string(16, '\0'))).error().message(), "BC6H"));
    EXPECT_TRUE(has(inspect_image(dds("DXT5", "short")).error().message(), "a.dds: the file is cut short"));
    EXPECT_TRUE(has(inspect_image({.bytes = "\xABKTX 20\xBB"}).error().message(), "KTX2"));
}

}  // namespace
}  // namespace sinew::test
