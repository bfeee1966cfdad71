#pragma once

#include "engine/import/fbx/document.h"
#include "engine/import/space.h"

namespace sinew::fbx {

/// What holds for a whole file.
struct Settings {
    FileSpace space;
    double fps = 30.0;
    double ticks_per_second = 1.0;
    bool is_from_blender = false;
};

Settings read_settings(const Document& document);

}  // namespace sinew::fbx
