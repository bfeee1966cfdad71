#include "engine/platform/locations.h"

#include "engine/platform/os.h"

namespace sinew {

Path settings_folder() {
    const Path chosen = os::path_from_environment("XDG_CONFIG_HOME");
    return (chosen.empty() ? home_folder() / ".config" : chosen) / "sinew";
}

Path os::executable_path() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

std::vector<Path> os::font_candidates() {
    return {"/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf",
            "/usr/share/fonts-droid-fallback/truetype/DroidSansFallback.ttf",
            "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
            "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"};
}

}  // namespace sinew
