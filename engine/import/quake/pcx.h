#pragma once

#include <optional>

#include "engine/asset/image.h"

namespace sinew::quake {

/// A PCX file of 256 colours, as MD2 skins are, and as stb_image does not read. Nothing if it is anything
/// else.
std::optional<Picture> decode_pcx(std::string_view bytes);

}  // namespace sinew::quake
