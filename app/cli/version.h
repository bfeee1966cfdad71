#pragma once

namespace sinew {

/// "0.1.0"
extern const char* const kVersion;

/// The version, and the commit, system and compiler that it was built from. packaging/version.cmake writes
/// both.
extern const char* const kBuildName;

}  // namespace sinew
