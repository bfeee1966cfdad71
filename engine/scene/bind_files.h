#pragma once

#include "engine/scene/assemble.h"

namespace sinew {

/// Appends the clips of the assembly's files to the character, and notes in each file how. It works on all
/// cores. A file that `earlier` has bound under the same settings is not bound again: that is an actor of the
/// same character, with no edits, or null.
void bind_files(Assembly& assembly, const BodyRig& rig, const Actor* earlier, const ReportBinding& report,
                Character& character);

/// Warns of the joints that a map names and the skeleton lacks.
void check_map(const RigMap& map, const Skeleton& skeleton, std::string_view whose,
               std::vector<Warning>& warnings);

}  // namespace sinew
