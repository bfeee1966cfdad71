#include "engine/core/uri.h"

#include <charconv>

namespace sinew {

std::string percent_decoded(std::string_view uri) {
    std::string plain;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned char byte = 0;
        const bool is_escape = uri[i] == '%' && i + 2 < uri.size() &&
                               std::from_chars(&uri[i + 1], &uri[i + 2] + 1, byte, 16).ptr == &uri[i + 2] + 1;
        plain.push_back(is_escape ? static_cast<char>(byte) : uri[i]);
        i += is_escape ? 2 : 0;
    }
    return plain;
}

}  // namespace sinew
