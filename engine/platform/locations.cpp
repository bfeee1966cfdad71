#include "engine/platform/locations.h"

#include <array>
#include <cstdint>
#include <cstdlib>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

namespace sinew {
namespace {

Path from_environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

Path executable_path() {
    std::error_code ignored;
#ifdef __APPLE__
    std::array<char, 4096> path{};
    std::uint32_t size = path.size();
    _NSGetExecutablePath(path.data(), &size);
    return std::filesystem::canonical(path.data(), ignored);
#else
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
#endif
}

}  // namespace

Path home_folder() {
    return from_environment("HOME");
}

Path settings_folder() {
    const Path chosen = from_environment("XDG_CONFIG_HOME");
    return (chosen.empty() ? home_folder() / ".config" : chosen) / "sinew";
}

Path resource_folder() {
    const Path folder = executable_path().parent_path();
    std::error_code ignored;
    return (is_directory(folder / "share/sinew", ignored) ? folder : folder.parent_path()) / "share/sinew";
}

std::vector<Path> fallback_fonts() {
    std::vector<Path> found;
    for (const char* candidate : {"/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf",
                                  "/usr/share/fonts-droid-fallback/truetype/DroidSansFallback.ttf",
                                  "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
                                  "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
                                  "/System/Library/Fonts/Supplemental/Arial Unicode.ttf"}) {
        std::error_code ignored;
        if (std::filesystem::is_regular_file(candidate, ignored)) {
            found.emplace_back(candidate);
        }
    }
    return found;
}

}  // namespace sinew
