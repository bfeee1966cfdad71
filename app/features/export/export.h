#pragma once

#include "app/cli/command_line.h"
#include "engine/export/export.h"

namespace sinew {

inline constexpr std::array<std::string_view, 3> kExportEndings = {".glb", ".fbx", ".bvh"};

void add_export_command(CommandLine& line);

}  // namespace sinew
