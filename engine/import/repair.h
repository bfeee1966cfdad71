#pragma once

#include "engine/asset/character.h"

namespace sinew {

/// Replaces every value that is not a usable number with a harmless one, and warns of where it did.
void repair_numbers(Character& character);

/// Warns of what is shown as authored, but is probably a mistake: joints that share a name or have no size,
/// and clips that have no length.
void warn_of_oddities(Character& character);

/// Renames each group or mesh node that bears the name of a bone, so that the name means the bone.
void tell_groups_from_bones(Character& character);

}  // namespace sinew
