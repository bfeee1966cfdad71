#include "engine/platform/locations.h"

#include "engine/platform/file_system.h"
#include "engine/platform/os.h"

namespace sinew {

Path resource_folder() {
    static const Path kFolder = [] {
        const Path folder = os::executable_path().parent_path();
        return (is_folder(folder / "share" / "sinew") ? folder : folder.parent_path()) / "share" / "sinew";
    }();
    return kFolder;
}

std::vector<Path> fallback_fonts() {
    std::vector<Path> fonts = os::font_candidates();
    fonts.insert(fonts.begin(), resource_folder() / "fallback.ttf");  // Only a package has it.
    std::erase_if(fonts, [](const Path& font) { return !is_file(font); });
    return fonts;
}

}  // namespace sinew
