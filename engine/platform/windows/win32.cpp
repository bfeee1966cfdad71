#include "engine/platform/windows/win32.h"

#include <algorithm>

#include "engine/platform/file_system.h"

namespace sinew::os {

Handle open_file(const Path& path, DWORD access, DWORD sharing, DWORD creation, DWORD flags) {
    const Path name = system_path(path);
    return Handle(CreateFileW(name.c_str(), access, sharing, nullptr, creation, flags, nullptr));
}

std::error_code last_error() {
    const DWORD error = GetLastError();
    if (error == ERROR_SHARING_VIOLATION || error == ERROR_LOCK_VIOLATION ||
        error == ERROR_USER_MAPPED_FILE) {
        return make_error_code(std::errc::device_or_resource_busy);
    }
    // The system's own messages are in the user's language and code page, and the C library's are not.
    const std::error_condition usual =
        std::system_category().default_error_condition(static_cast<int>(error));
    return usual.category() == std::generic_category() ? std::error_code(usual.value(), usual.category())
                                                       : make_error_code(std::errc::io_error);
}

bool write_all(HANDLE file, std::string_view bytes) {
    constexpr std::size_t kLargestWrite = 1U << 24U;  // A network drive refuses much more.
    for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
        const auto count = static_cast<DWORD>(std::min(bytes.size(), kLargestWrite));
        if (WriteFile(file, bytes.data(), count, &written, nullptr) == FALSE) {
            return false;
        }
    }
    return true;
}

std::wstring to_wide(std::string_view utf8) {
    std::wstring wide(utf8.size(), L'\0');
    const auto size = static_cast<int>(utf8.size());
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, wide.data(), size));
    return wide;
}

std::string from_wide(std::wstring_view wide) {
    std::string utf8(3 * wide.size(), '\0');
    utf8.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), utf8.data(),
                                    static_cast<int>(utf8.size()), nullptr, nullptr));
    return utf8;
}

}  // namespace sinew::os
