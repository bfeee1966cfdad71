#pragma once

#include "engine/import/read_character.h"

namespace sinew {

/// All that an import's child process is told.
struct ImportRequest {
    Path path;
    UnitChoice unit;
    ReadChoices choices;
    std::uint64_t memory_bytes = 0;
    std::vector<Path> texture_folders;
    Relinks relinks;
};

/// Both ends are the same program, so the bytes have no version.
std::string encode_request(const ImportRequest& request);
ImportRequest decode_request(std::string_view bytes);

}  // namespace sinew
