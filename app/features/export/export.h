#pragma once

#include "app/cli/command_line.h"
#include "engine/export/export.h"

namespace sinew {

inline constexpr std::array<std::string_view, 3> kExportEndings = {".glb", ".fbx", ".bvh"};

/// A file that goes back to its own format keeps its unit and axes. So does a `.sinew` file, whose format
/// before that is not known.
inline bool keeps_file_space(const Sources& sources, const Path& output) {
    const std::string own = lower_extension(sources.files.front());
    return own == lower_extension(output) || own == ".sinew";
}

void add_export_command(CommandLine& line);

}  // namespace sinew
