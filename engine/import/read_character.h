#pragma once

#include "engine/import/formats.h"

namespace sinew {

struct UnitChoice {
    std::optional<double> forced;    ///< Metres. Replaces the file's own unit.
    std::optional<double> fallback;  ///< Used instead of a guess when the format has no units.
};

/// Whether files with this name state their unit. BVH, SMD, MD2, MD3 and MD5 do not.
bool format_has_units(const Path& path);

/// Whether it is named as a file of a format that docs/import.md lists.
bool is_character_format(const Path& path);

/// The whole import, in this process: read, repair, convert and check. Assimp may crash on bad input, so
/// anything that must survive calls `import_file` instead.
Result<Character> read_character(const SourceFile& file, const UnitChoice& unit = {});

}  // namespace sinew
