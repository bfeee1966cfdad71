// BC7, which Khronos's Data Format Specification calls BPTC. libsquish does not have it.
//
// A partition splits a block's texels into up to three subsets. Each subset has two end colours, and each
// texel an index that places it between those of its own.

#include "engine/asset/codecs/bc7.h"

#include <bit>
#include <utility>

#include "engine/core/bits.h"

namespace sinew::codecs {
namespace {

/// All but `subsets` are numbers of bits.
struct Mode {
    int subsets;
    int partition;
    int rotation;
    int index_choice;
    int color;
    int alpha;
    int low_bits_a_subset;  ///< A further, lowest bit for all channels: one for each end, or one that both
                            ///< share.
    int index;
    int second_index;
};

constexpr std::array<Mode, 8> kModes = {{{3, 4, 0, 0, 4, 0, 2, 3, 0},
                                         {2, 6, 0, 0, 6, 0, 1, 3, 0},
                                         {3, 6, 0, 0, 5, 0, 0, 2, 0},
                                         {2, 6, 0, 0, 7, 0, 2, 2, 0},
                                         {1, 0, 2, 1, 5, 6, 0, 2, 3},
                                         {1, 0, 2, 0, 7, 8, 0, 2, 2},
                                         {1, 0, 0, 0, 7, 7, 2, 4, 0},
                                         {2, 6, 0, 0, 5, 5, 2, 2, 0}}};

/// Each texel's subset, from the lowest bits up: in one bit where there are two, and in two where there are
/// three.
constexpr std::array<std::uint16_t, 64> kHalves = {
    0xcccc, 0x8888, 0xeeee, 0xecc8, 0xc880, 0xfeec, 0xfec8, 0xec80, 0xc800, 0xffec, 0xfe80, 0xe800, 0xffe8,
    0xff00, 0xfff0, 0xf000, 0xf710, 0x008e, 0x7100, 0x08ce, 0x008c, 0x7310, 0x3100, 0x8cce, 0x088c, 0x3110,
    0x6666, 0x366c, 0x17e8, 0x0ff0, 0x718e, 0x399c, 0xaaaa, 0xf0f0, 0x5a5a, 0x33cc, 0x3c3c, 0x55aa, 0x9696,
    0xa55a, 0x73ce, 0x13c8, 0x324c, 0x3bdc, 0x6996, 0xc33c, 0x9966, 0x0660, 0x0272, 0x04e4, 0x4e40, 0x2720,
    0xc936, 0x936c, 0x39c6, 0x639c, 0x9336, 0x9cc6, 0x817e, 0xe718, 0xccf0, 0x0fcc, 0x7744, 0xee22};
constexpr std::array<std::uint32_t, 64> kThirds = {
    0xaa685050, 0x6a5a5040, 0x5a5a4200, 0x5450a0a8, 0xa5a50000, 0xa0a05050, 0x5555a0a0, 0x5a5a5050,
    0xaa550000, 0xaa555500, 0xaaaa5500, 0x90909090, 0x94949494, 0xa4a4a4a4, 0xa9a59450, 0x2a0a4250,
    0xa5945040, 0x0a425054, 0xa5a5a500, 0x55a0a0a0, 0xa8a85454, 0x6a6a4040, 0xa4a45000, 0x1a1a0500,
    0x0050a4a4, 0xaaa59090, 0x14696914, 0x69691400, 0xa08585a0, 0xaa821414, 0x50a4a450, 0x6a5a0200,
    0xa9a58000, 0x5090a0a8, 0xa8a09050, 0x24242424, 0x00aa5500, 0x24924924, 0x24499224, 0x50a50a50,
    0x500aa550, 0xaaaa4444, 0x66660000, 0xa5a0a5a0, 0x50a050a0, 0x69286928, 0x44aaaa44, 0x66666600,
    0xaa444444, 0x54a854a8, 0x95809580, 0x96969600, 0xa85454a8, 0x80959580, 0xaa141414, 0x96960000,
    0xaaaa1414, 0xa05050a0, 0xa0a5a5a0, 0x96000000, 0x40804080, 0xa9a8a9a8, 0xaaaaaa44, 0x2a4a5254};

/// One texel of each subset, its anchor, has an index without the highest bit. That of the first is texel 0.
/// These are the others, as a hexadecimal digit for each partition.
constexpr std::string_view kSecondOfHalves =
    "fffffffffffffffff282288f28228822ff6828ff28222ff66268ff22fffff22f";
constexpr std::string_view kSecondOfThirds =
    "33ff83ff88666533338f336a588685ff8f356a8ff3f5ffff3f55585a5a8dfc33";
constexpr std::string_view kThirdOfThirds =
    "f883ff38fffffff8f8f3f8f83f6affa8f3faa89a6f8f3668f3ffffffffff3ff8";

int take(BitReader& bits, int width) {
    return static_cast<int>(bits.read(width));
}

/// Two for each subset, as bytes.
using Ends = std::array<std::array<int, 4>, 6>;

Ends read_ends(const Mode& mode, BitReader& bits) {
    Ends ends{};
    for (int channel = 0; channel < 4; ++channel) {
        for (int end = 0; end < 2 * mode.subsets; ++end) {
            ends[end][channel] = take(bits, channel < 3 ? mode.color : mode.alpha);
        }
    }
    const int low_width = mode.low_bits_a_subset > 0 ? 1 : 0;
    for (int end = 0, low = 0; end < 2 * mode.subsets; ++end) {
        low = end % 2 < mode.low_bits_a_subset ? take(bits, 1) : low;
        for (int channel = 0; channel < 4; ++channel) {
            const int width = (channel < 3 ? mode.color : mode.alpha) + low_width;
            const int high = (ends[end][channel] << low_width | low) << (8 - width);
            ends[end][channel] = channel == 3 && mode.alpha == 0 ? 255 : high | high >> width;
        }
    }
    return ends;
}

/// Each texel's way from its first end to its second, in 64ths.
std::array<int, 16> read_weights(int width, int subsets, int partition, BitReader& bits) {
    std::array<int, 16> weights{};
    for (int texel = 0; texel < 16; ++texel) {
        const char digit = "0123456789abcdef"[texel];
        const bool is_anchor =
            texel == 0 || (subsets == 2 && kSecondOfHalves[partition] == digit) ||
            (subsets == 3 && (kSecondOfThirds[partition] == digit || kThirdOfThirds[partition] == digit));
        const int most = (1 << width) - 1;
        weights[texel] = (64 * take(bits, is_anchor ? width - 1 : width) + most / 2) / most;
    }
    return weights;
}

}  // namespace

Block unpack_bc7(std::string_view packed) {
    const int number = std::countr_zero(static_cast<std::uint8_t>(packed[0]));
    if (number >= std::ssize(kModes)) {
        return {};
    }
    const Mode& mode = kModes[number];
    std::array<char, 16 + 8> padded{};  // The reader looks eight bytes ahead.
    BitReader bits({padded.data(), packed.copy(padded.data(), 16)});
    bits.skip(number + 1);
    const int partition = take(bits, mode.partition);
    const int rotation = take(bits, mode.rotation);
    const bool swaps_indices = take(bits, mode.index_choice) != 0;
    const Ends ends = read_ends(mode, bits);
    std::array<int, 16> colors = read_weights(mode.index, mode.subsets, partition, bits);
    std::array<int, 16> alphas = mode.second_index > 0 ? read_weights(mode.second_index, 1, 0, bits) : colors;
    if (swaps_indices) {
        std::swap(colors, alphas);
    }

    Block block{};
    for (std::size_t texel = 0; texel < 16; ++texel) {
        const std::size_t subset = mode.subsets == 3 ? kThirds[partition] >> 2 * texel & 3U
                                                     : kHalves[partition] >> texel & (mode.subsets - 1U);
        std::uint8_t* out = &block[4 * texel];
        for (int channel = 0; channel < 4; ++channel) {
            const int weight = (channel < 3 ? colors : alphas)[texel];
            out[channel] =
                ((64 - weight) * ends[2 * subset][channel] + weight * ends[2 * subset + 1][channel] + 32) /
                64;
        }
        if (rotation > 0) {
            std::swap(out[3], out[rotation - 1]);
        }
    }
    return block;
}

}  // namespace sinew::codecs
