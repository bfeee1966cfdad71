#pragma once

#include "engine/compress/compress.h"

namespace sinew::test {

/// With all its clips compressed, written to a `.sinew` file's bytes, and read back.
Character compressed_copy(const Character& character, const CompressionOptions& options = {});

}  // namespace sinew::test
