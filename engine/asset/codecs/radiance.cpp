// Radiance's RGBE. stb_image has a reader too, but it never returns from a file that is cut short.

#include <array>
#include <cmath>
#include <sstream>

#include <glm/vec3.hpp>

#include "engine/asset/codecs/codecs.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"

namespace sinew::codecs {
namespace {

using Rgbe = std::array<std::uint8_t, 4>;

struct Layout {
    ImageHeader header;
    bool is_bottom_up = false;
    bool is_right_to_left = false;
};

std::string read_line(ByteReader& reader) {
    std::string line;
    for (char letter = reader.read<char>(); letter != '\n'; letter = reader.read<char>()) {
        line += letter;
    }
    return std::string(trim(line));
}

Layout read_layout(ByteReader& reader) {
    for (std::string line = read_line(reader); !line.empty(); line = read_line(reader)) {
        if (line == "FORMAT=32-bit_rle_xyze") {
            fail("the image has XYZ colours", "Save it with RGB colours.");
        }
    }
    Layout layout;
    std::string down;
    std::string across;
    std::istringstream(read_line(reader)) >> down >> layout.header.height >> across >> layout.header.width;
    if (!down.ends_with('Y') || !across.ends_with('X') || layout.header.width <= 0 ||
        layout.header.width >= 1 << 15) {
        fail_as_unreadable();
    }
    layout.is_bottom_up = down == "+Y";
    layout.is_right_to_left = across == "-X";
    return layout;
}

/// A row is plain pixels, or after a mark, each channel by itself in runs and literal stretches.
void read_row(ByteReader& reader, std::vector<Rgbe>& row) {
    const auto mark = ByteReader(reader).read<Rgbe>();
    if (row.size() < 8 || mark != Rgbe{2, 2, static_cast<std::uint8_t>(row.size() / 256),
                                       static_cast<std::uint8_t>(row.size())}) {
        std::memcpy(row.data(), reader.take(4 * row.size()).data(), 4 * row.size());
        return;
    }
    reader.take(4);
    for (std::size_t channel = 0; channel < 4; ++channel) {
        for (std::size_t column = 0; column < row.size();) {
            const std::size_t code = reader.read<std::uint8_t>();
            const std::size_t count = code > 128 ? code - 128 : code;
            if (count == 0 || column + count > row.size()) {
                fail_as_unreadable();
            }
            const std::string_view values = reader.take(code > 128 ? 1 : count);
            for (std::size_t i = 0; i < count; ++i) {
                row[column++][channel] = values[code > 128 ? 0 : i];
            }
        }
    }
}

/// It reads every row, so that a header cannot claim more memory than the file fills.
ImageHeader inspect(std::string_view bytes) {
    ByteReader reader(bytes);
    const ImageHeader header = read_layout(reader).header;
    std::vector<Rgbe> row(header.width);
    for (int y = 0; y < header.height; ++y) {
        read_row(reader, row);
    }
    return header;
}

HdrPicture decode(std::string_view bytes) {
    ByteReader reader(bytes);
    const Layout layout = read_layout(reader);
    HdrPicture picture{layout.header.width, layout.header.height};
    picture.pixels.resize(static_cast<std::size_t>(picture.width) * picture.height);
    std::vector<Rgbe> row(picture.width);
    for (int y = 0; y < picture.height; ++y) {
        read_row(reader, row);
        glm::vec4* out = &picture.pixels[row.size() * (layout.is_bottom_up ? picture.height - 1 - y : y)];
        for (std::size_t x = 0; x < row.size(); ++x) {
            const auto [r, g, b, exponent] = row[layout.is_right_to_left ? row.size() - 1 - x : x];
            out[x] = {glm::vec3(r, g, b) * (exponent > 0 ? std::ldexp(1.0F, exponent - 136) : 0.0F), 1.0F};
        }
    }
    return picture;
}

}  // namespace

const Codec kRadiance = {.inspect = inspect, .decode_hdr = decode};

}  // namespace sinew::codecs
