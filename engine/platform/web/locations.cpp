#include "engine/platform/locations.h"

#include "engine/platform/os.h"

// Folders of the file system that files.js keeps in memory.
namespace sinew {

Path settings_folder() {
    return "/settings";
}

Path os::executable_path() {
    return "/sinew";
}

std::vector<Path> os::font_candidates() {
    return {};
}

}  // namespace sinew
