#pragma once

#include <vector>

#include "engine/platform/files.h"

namespace sinew {

/// The user's home folder; empty when the system names none.
Path home_folder();

/// Where Sinew keeps this user's preferences. It may not exist yet.
Path settings_folder();

/// Where the demo and the fonts are: `share/sinew` beside the executable, or one folder up from it.
Path resource_folder();

/// Installed fonts for the scripts that the interface font lacks, best first.
std::vector<Path> fallback_fonts();

}  // namespace sinew
