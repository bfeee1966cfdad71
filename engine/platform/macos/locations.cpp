#include "engine/platform/locations.h"

#include <cstdint>

#include <mach-o/dyld.h>

#include "engine/platform/file_system.h"
#include "engine/platform/os.h"

namespace sinew {

Path settings_folder() {
    return home_folder() / "Library/Application Support/Sinew";
}

Path os::executable_path() {
    std::uint32_t size = 0;
    _NSGetExecutablePath(nullptr, &size);
    std::string path(size, '\0');
    _NSGetExecutablePath(path.data(), &size);
    return real_path(path.c_str());
}

std::vector<Path> os::font_candidates() {
    return {"/System/Library/Fonts/Supplemental/Arial Unicode.ttf"};
}

}  // namespace sinew
