#pragma once

#include "engine/export/glb_builder.h"

namespace sinew::gltf {

/// Gives the object at a JSON pointer the extras of the owner that `owner` names, if it has any.
void write_extras(const Character& character, const Extras& owner, const std::string& object,
                  GlbBuilder& glb);

/// Adds the character's copyright, and for the main one, the extras of its whole file. Reports what its
/// import left out, since the export lacks that too.
void write_metadata(const Character& character, bool is_main, GlbBuilder& glb);

}  // namespace sinew::gltf
