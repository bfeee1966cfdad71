#pragma once

#include "app/cli/command_line.h"
#include "engine/export/export.h"
#include "engine/export/page/export_page.h"

namespace sinew {

inline constexpr std::array<std::string_view, 4> kExportEndings = {".glb", ".fbx", ".bvh", ".html"};

void add_export_command(CommandLine& line);

}  // namespace sinew
