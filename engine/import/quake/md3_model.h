#pragma once

#include "engine/import/quake/vertex_model.h"

namespace sinew::quake {

/// One file of Quake III's MD3, with at least one frame. Throws `Failure`.
Model parse_md3(std::string name, std::string_view bytes);

}  // namespace sinew::quake
