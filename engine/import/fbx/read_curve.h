#pragma once

#include "engine/import/curve.h"
#include "engine/import/fbx/document.h"

namespace sinew::fbx {

using curves::Curve;

/// Reads an "AnimationCurve", and works out the tangents that the file leaves to its reader.
Curve read_curve(const Record& record, std::uint32_t file_version, double ticks_per_second);

}  // namespace sinew::fbx
