#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace sinew::codecs {

/// Four rows of four RGBA texels.
using Block = std::array<std::uint8_t, 64>;

/// Decodes one BC7 block of 16 bytes. The reserved mode gives transparent black.
Block unpack_bc7(std::string_view packed);

}  // namespace sinew::codecs
