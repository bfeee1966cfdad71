// The largest level of a DirectDraw Surface. libsquish unpacks the blocks of BC1 to BC5.

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>
#include <squish.h>

#include "engine/asset/codecs/bc7.h"
#include "engine/asset/codecs/codecs.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"
#include "engine/math/srgb.h"

namespace sinew::codecs {
namespace {

using Masks = std::array<std::uint32_t, 4>;

struct FileHeader {
    std::array<std::uint32_t, 3> start;
    std::uint32_t height;
    std::uint32_t width;
    std::array<std::uint32_t, 15> unused;
    std::uint32_t format_flags;
    std::array<char, 4> four_cc;
    std::uint32_t bits;
    Masks masks;
    std::array<std::uint32_t, 5> caps;
};
static_assert(sizeof(FileHeader) == 128);

constexpr std::uint32_t kHasAlpha = 0x3;
constexpr std::uint32_t kHasFourCc = 0x4;
constexpr std::uint32_t kIsLuminance = 0x20000;

/// Beside the formats of libsquish.
constexpr int kBc7 = -1;

/// Either blocks, or whole pixels with a mask for each channel.
struct Encoding {
    int block_format = 0;
    std::uint32_t bits = 0;
    Masks masks{};
};

Encoding dxgi_encoding(std::uint32_t format) {
    struct Range {
        std::uint32_t first;
        std::uint32_t last;
        Encoding encoding;
    };
    constexpr std::array<Range, 12> kRanges = {{{27, 29, {0, 32, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}}},
                                                {60, 61, {0, 8, {0xFF, 0xFF, 0xFF, 0}}},
                                                {70, 72, {squish::kDxt1}},
                                                {73, 75, {squish::kDxt3}},
                                                {76, 78, {squish::kDxt5}},
                                                {79, 80, {squish::kBc4}},
                                                {82, 83, {squish::kBc5}},
                                                {87, 87, {0, 32, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}}},
                                                {88, 88, {0, 32, {0xFF0000, 0xFF00, 0xFF, 0}}},
                                                {90, 91, {0, 32, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}}},
                                                {92, 93, {0, 32, {0xFF0000, 0xFF00, 0xFF, 0}}},
                                                {97, 99, {kBc7}}}};
    for (const Range& range : kRanges) {
        if (format >= range.first && format <= range.last) {
            return range.encoding;
        }
    }
    const std::string name = format >= 94 && format <= 96 ? "BC6H" : fmt::format("DXGI format {}", format);
    fail("the image is a DDS in " + name + ", which Sinew does not read",
         "Save it as BC1 to BC5, BC7 or PNG.");
}

Encoding read_encoding(const FileHeader& header, ByteReader& reader) {
    if ((header.format_flags & kHasFourCc) == 0) {
        Masks masks = header.masks;
        if ((header.format_flags & kIsLuminance) != 0) {
            masks[1] = masks[2] = masks[0];
        }
        masks[3] = (header.format_flags & kHasAlpha) != 0 ? masks[3] : 0;
        if (header.bits == 0 || header.bits > 32 || header.bits % 8 != 0) {
            fail_as_unreadable();
        }
        return {0, header.bits, masks};
    }
    const std::string_view code(header.four_cc.data(), header.four_cc.size());
    if (code == "DX10") {
        return dxgi_encoding(reader.read<std::array<std::uint32_t, 5>>().front());
    }
    for (const auto& [known, format] : {std::pair("DXT1", squish::kDxt1),
                                        {"DXT3", squish::kDxt3},
                                        {"DXT5", squish::kDxt5},
                                        {"ATI1", squish::kBc4},
                                        {"BC4U", squish::kBc4},
                                        {"ATI2", squish::kBc5},
                                        {"BC5U", squish::kBc5}}) {
        if (code == known) {
            return {format};
        }
    }
    fail("the image is a DDS in the format '" + printable(code) + "', which Sinew does not read",
         "Save it as BC1 to BC5, BC7 or PNG.");
}

std::size_t block_size(int format) {
    return format == squish::kDxt1 || format == squish::kBc4 ? 8 : 16;
}

struct Surface {
    ImageHeader header;
    Encoding encoding;
    std::string_view data;
};

Surface read_surface(std::string_view bytes) {
    ByteReader reader(bytes);
    const auto file = reader.read<FileHeader>();
    const Encoding encoding = read_encoding(file, reader);
    if (std::max(file.width, file.height) > (1U << 20U)) {
        fail_as_unreadable();
    }
    const int format = encoding.block_format;
    const std::size_t blocks = std::size_t{(file.width + 3) / 4} * ((file.height + 3) / 4);
    const std::size_t size = format == 0 ? std::size_t{file.width} * file.height * (encoding.bits / 8)
                                         : blocks * block_size(format);
    return {{static_cast<int>(file.width), static_cast<int>(file.height),
             encoding.masks[3] != 0 || format == squish::kDxt3 || format == squish::kDxt5},
            encoding,
            reader.take(size)};
}

/// BC1 does not say whether it has alpha. A block has when its first colour is not the greater, and index 3
/// is used.
bool has_holes(std::string_view blocks) {
    for (ByteReader reader(blocks); reader.remaining() > 0;) {
        const auto [first, second] = reader.read<std::array<std::uint16_t, 2>>();
        const auto indices = reader.read<std::uint32_t>();
        if (first <= second && (indices & (indices >> 1U) & 0x55555555U) != 0) {
            return true;
        }
    }
    return false;
}

/// Nor does BC7. An encoder may leave what was opaque a little short of 255.
bool has_bc7_alpha(std::string_view blocks) {
    for (ByteReader reader(blocks); reader.remaining() > 0;) {
        const std::string_view packed = reader.take(block_size(kBc7));
        if ((packed[0] & 0xF) != 0) {
            continue;  // The first four modes have none.
        }
        const Block block = unpack_bc7(packed);
        for (std::size_t i = 3; i < block.size(); i += 4) {
            if (block[i] < 250) {
                return true;
            }
        }
    }
    return false;
}

ImageHeader inspect(std::string_view bytes) {
    Surface surface = read_surface(bytes);
    surface.header.has_alpha |= surface.encoding.block_format == squish::kDxt1 && has_holes(surface.data);
    surface.header.has_alpha |= surface.encoding.block_format == kBc7 && has_bc7_alpha(surface.data);
    return surface.header;
}

void unpack_pixels(const Surface& surface, Picture& picture) {
    const std::size_t size = surface.encoding.bits / 8;
    for (std::size_t i = 0; i < picture.pixels.size(); ++i) {
        std::uint32_t pixel = 0;
        std::memcpy(&pixel, &surface.data[i / 4 * size], size);
        const std::uint64_t mask = surface.encoding.masks[i % 4];
        picture.pixels[i] = mask != 0 ? ((pixel & mask) * 255 + mask / 2) / mask : (i % 4 == 3 ? 255 : 0);
    }
}

/// One channel is a grey. Two are the X and Y of a normal, from which its Z follows.
Block unpack_channels(std::string_view packed) {
    std::array<Block, 2> channels{};
    for (std::size_t channel = 0; 8 * channel < packed.size(); ++channel) {
        // It is coded as BC3's alpha is, and libsquish unpacks it only as that.
        std::array<char, 16> as_bc3{};
        packed.copy(as_bc3.data(), 8, 8 * channel);
        squish::Decompress(channels[channel].data(), as_bc3.data(), squish::kDxt5);
    }
    Block block{};
    for (std::size_t i = 0; i < block.size(); i += 4) {
        const std::uint8_t first = channels[0][i + 3];
        const std::uint8_t second = channels[1][i + 3];
        const float z = std::sqrt(
            std::max(1 - std::pow(first / 127.5F - 1, 2.0F) - std::pow(second / 127.5F - 1, 2.0F), 0.0F));
        block[i] = first;
        block[i + 1] = packed.size() == 8 ? first : second;
        block[i + 2] = packed.size() == 8 ? first : linear_byte(0.5F + 0.5F * z);
        block[i + 3] = 255;
    }
    return block;
}

/// Block by block, since libsquish starts threads for a whole image, and those hang a forked importer.
void unpack_blocks(const Surface& surface, Picture& picture) {
    const int format = surface.encoding.block_format;
    ByteReader reader(surface.data);
    for (int top = 0; top < picture.height; top += 4) {
        for (int left = 0; left < picture.width; left += 4) {
            const std::string_view packed = reader.take(block_size(format));
            Block block{};
            if (format == squish::kBc4 || format == squish::kBc5) {
                block = unpack_channels(packed);
            } else if (format == kBc7) {
                block = unpack_bc7(packed);
            } else {
                squish::Decompress(block.data(), packed.data(), format);
            }
            for (int row = 0; row < std::min(4, picture.height - top); ++row) {
                std::copy_n(&block[16 * row], 4 * std::min(4, picture.width - left),
                            &picture.pixels[std::size_t{4} * ((top + row) * picture.width + left)]);
            }
        }
    }
}

Picture decode(std::string_view bytes) {
    const Surface surface = read_surface(bytes);
    Picture picture = blank_picture(surface.header.width, surface.header.height);
    (surface.encoding.block_format == 0 ? unpack_pixels : unpack_blocks)(surface, picture);
    return picture;
}

}  // namespace

const Codec kDds = {.inspect = inspect, .decode = decode};

}  // namespace sinew::codecs
