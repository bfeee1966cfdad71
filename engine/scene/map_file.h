#pragma once

#include "engine/asset/character.h"
#include "engine/platform/files.h"
#include "engine/retarget/retargeting.h"

// The `*.sinewmap` file, as docs/retargeting.md describes it.
namespace sinew {

constexpr int kMapFileVersion = 1;

struct MapFile {
    RigMap character;
    std::vector<RigMap> sources;
    std::vector<Warning> warnings;  ///< What could not be read, and where.

    /// Its maps come before those of `settings`.
    void apply_to(Retargeting& settings) const;
};

bool is_map_file(const Path& path);

Result<MapFile> read_map_file(const Path& path);

Status write_map_file(const Path& path, Retargeting settings);

}  // namespace sinew
