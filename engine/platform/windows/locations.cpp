#include "engine/platform/locations.h"

#include "engine/platform/file_system.h"
#include "engine/platform/os.h"
#include "engine/platform/windows/win32.h"

namespace sinew {

Path home_folder() {
    return os::path_from_environment("USERPROFILE");
}

Path settings_folder() {
    const Path roaming = os::path_from_environment("APPDATA");
    return (roaming.empty() ? home_folder() / "AppData" / "Roaming" : roaming) / "Sinew";
}

Path os::path_from_environment(const char* name) {
    return wide_text_from([&](wchar_t* text, DWORD size) {
        return GetEnvironmentVariableW(to_wide(name).c_str(), text, size);
    });
}

Path os::executable_path() {
    return absolute_path(
        wide_text_from([](wchar_t* text, DWORD size) { return GetModuleFileNameW(nullptr, text, size); }));
}

std::vector<Path> os::font_candidates() {
    const Path fonts = path_from_environment("SystemRoot") / "Fonts";
    return {fonts / "segoeui.ttf", fonts / "malgun.ttf"};  // Arabic and Hebrew, and Korean.
}

}  // namespace sinew
