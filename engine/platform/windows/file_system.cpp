#include "engine/platform/file_system.h"

#include <algorithm>
#include <chrono>
#include <optional>

#include "engine/platform/os.h"
#include "engine/platform/paths.h"
#include "engine/platform/windows/win32.h"

namespace sinew {
namespace {

// A path with these in front may be 32,767 characters long, whatever the machine's policy.
constexpr std::wstring_view kLongDrive = LR"(\\?\)";
constexpr std::wstring_view kLongShare = LR"(\\?\UNC\)";

std::wstring without_long_prefix(const std::wstring& path) {
    if (path.starts_with(kLongShare)) {
        return LR"(\\)" + path.substr(kLongShare.size());
    }
    const bool names_drive = path.starts_with(kLongDrive) && path.find(L':') == kLongDrive.size() + 1;
    return names_drive ? path.substr(kLongDrive.size()) : path;
}

/// A handle with no access conflicts with no other, so this keeps nobody from the file.
os::Handle open_to_ask(const Path& path) {
    return os::open_file(path, 0, os::kShareAll, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

std::optional<BY_HANDLE_FILE_INFORMATION> information_of(const os::Handle& file) {
    BY_HANDLE_FILE_INFORMATION information{};
    return file && GetFileInformationByHandle(file.get(), &information) != FALSE ? std::optional(information)
                                                                                 : std::nullopt;
}

FileKind kind_of(DWORD attributes) {
    return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::Folder : FileKind::Regular;
}

std::uint64_t joined(DWORD high, DWORD low) {
    return std::uint64_t{high} << 32U | low;
}

std::filesystem::file_time_type time_of(FILETIME time) {
    using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, 10'000'000>>;
    constexpr std::uint64_t kTicksTo1970 = 116'444'736'000'000'000;
    constexpr std::uint64_t kTicksOf250Years = 78'892'380'000'000'000;  // The clock holds little more.
    const std::uint64_t ticks = std::clamp(joined(time.dwHighDateTime, time.dwLowDateTime), kTicksTo1970,
                                           kTicksTo1970 + kTicksOf250Years);
    return std::chrono::file_clock::from_sys(std::chrono::sys_time<Ticks>(Ticks(ticks - kTicksTo1970)));
}

}  // namespace

/// It asks through a handle, since a folder's own record of a file lags while that is being written.
FileStatus file_status(const Path& path) {
    const os::Handle file = open_to_ask(path);
    if (!file) {
        const std::error_code problem = os::last_error();
        const bool is_there =
            problem == std::errc::permission_denied || problem == std::errc::device_or_resource_busy;
        return {is_there ? FileKind::Unknown : FileKind::Missing};
    }
    const auto about = GetFileType(file.get()) == FILE_TYPE_DISK ? information_of(file) : std::nullopt;
    if (!about) {
        return {FileKind::Other};
    }
    return {kind_of(about->dwFileAttributes), joined(about->nFileSizeHigh, about->nFileSizeLow),
            time_of(about->ftLastWriteTime)};
}

/// Some network and cloud drives give all their files the number 0.
bool is_same_file(const Path& first, const Path& second) {
    const auto one = information_of(open_to_ask(first));
    const auto other = information_of(open_to_ask(second));
    if (!one || !other) {
        return false;
    }
    const std::uint64_t number = joined(one->nFileIndexHigh, one->nFileIndexLow);
    return number == 0 ? real_path(first) == real_path(second)
                       : number == joined(other->nFileIndexHigh, other->nFileIndexLow) &&
                             one->dwVolumeSerialNumber == other->dwVolumeSerialNumber;
}

/// Windows tells only by refusing a handle that would exclude writers. That handle is closed at once.
bool is_being_written(const Path& path) {
    return !os::open_file(path, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_DELETE) &&
           GetLastError() == ERROR_SHARING_VIOLATION;
}

Path absolute_path(const Path& path) {
    const std::wstring plain = without_long_prefix(path.native());
    const std::wstring whole = os::wide_text_from(
        [&](wchar_t* text, DWORD size) { return GetFullPathNameW(plain.c_str(), size, text, nullptr); });
    return whole.empty() ? path : Path(whole);
}

Path real_path(const Path& path) {
    const Path whole = absolute_path(path);
    if (const os::Handle file = open_to_ask(whole)) {
        const std::wstring real = os::wide_text_from(
            [&](wchar_t* text, DWORD size) { return GetFinalPathNameByHandleW(file.get(), text, size, 0); });
        return real.empty() ? whole : Path(without_long_prefix(real));
    }
    const Path above = whole.parent_path();
    return above != whole && is_absolute_path(above) ? real_path(above) / whole.filename() : whole;
}

Path system_path(const Path& path) {
    constexpr std::size_t kLongestPlain = 240;  // A folder's limit is 248.
    const std::wstring whole = absolute_path(path).native();
    if (whole.size() <= kLongestPlain || whole.starts_with(kLongDrive)) {
        return whole;
    }
    return whole.starts_with(LR"(\\)") ? std::wstring(kLongShare) + whole.substr(2)
                                       : std::wstring(kLongDrive) + whole;
}

Result<std::vector<FolderEntry>> list_folder(const Path& folder) {
    WIN32_FIND_DATAW found{};
    const Path pattern = system_path(folder / "*");
    HANDLE search =
        FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &found, FindExSearchNameMatch, nullptr, 0);
    std::vector<FolderEntry> entries;
    if (search == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_NOT_FOUND && is_folder(folder)) {
        return entries;  // An empty drive has not even ".".
    }
    if (search == INVALID_HANDLE_VALUE) {
        const std::error_code problem = os::last_error();
        return Error{folder.string(), os::reason_for(problem)};
    }
    do {
        // Other reparse points, such as OneDrive's, are ordinary files and folders.
        const bool is_link = (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                             IsReparseTagNameSurrogate(found.dwReserved0) != 0;
        if (std::string name = os::from_wide(found.cFileName); name != "." && name != "..") {
            entries.push_back({std::move(name), kind_of(found.dwFileAttributes), is_link});
        }
    } while (FindNextFileW(search, &found) != FALSE);
    FindClose(search);
    return entries;
}

void make_folders(const Path& folder) {
    if (!path_exists(folder) && folder.has_relative_path()) {
        make_folders(folder.parent_path());
        CreateDirectoryW(system_path(folder).c_str(), nullptr);
    }
}

void remove_file(const Path& path) {
    DeleteFileW(system_path(path).c_str());
}

Path temporary_folder() {
    return os::wide_text_from([](wchar_t* text, DWORD size) { return GetTempPathW(size, text); });
}

}  // namespace sinew
