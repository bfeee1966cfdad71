#include <algorithm>
#include <chrono>
#include <thread>

#include "engine/platform/file_system.h"
#include "engine/platform/os.h"
#include "engine/platform/windows/win32.h"

// It must follow <windows.h>.
#include <winioctl.h>

namespace sinew::os {
namespace {

/// Sharing everything is not enough: a program that wants a file for itself alone is refused while any other
/// reads it. Under an opportunistic lock that program is instead made to wait until the reader closes the
/// file. Where the file system has no such locks, it does nothing.
class YieldingLock {
public:
    explicit YieldingLock(HANDLE file) : file_(file), event_(CreateEventW(nullptr, TRUE, FALSE, nullptr)) {
        pending_.hEvent = event_.get();
        is_pending_ = event_ &&
                      DeviceIoControl(file, FSCTL_REQUEST_OPLOCK, &request_, sizeof request_, &answer_,
                                      sizeof answer_, nullptr, &pending_) == FALSE &&
                      GetLastError() == ERROR_IO_PENDING;
    }
    ~YieldingLock() {
        if (DWORD ignored = 0; is_pending_) {
            CancelIoEx(file_, &pending_);
            GetOverlappedResult(file_, &pending_, &ignored, TRUE);
        }
    }
    YieldingLock(const YieldingLock&) = delete;
    YieldingLock& operator=(const YieldingLock&) = delete;

private:
    HANDLE file_;
    Handle event_;
    REQUEST_OPLOCK_INPUT_BUFFER request_{REQUEST_OPLOCK_CURRENT_VERSION, sizeof request_,
                                         OPLOCK_LEVEL_CACHE_READ | OPLOCK_LEVEL_CACHE_HANDLE,
                                         REQUEST_OPLOCK_INPUT_FLAG_REQUEST};
    REQUEST_OPLOCK_OUTPUT_BUFFER answer_{REQUEST_OPLOCK_CURRENT_VERSION, sizeof answer_};
    OVERLAPPED pending_{};
    bool is_pending_ = false;
};

/// Without it the draft would have only the permissions of its folder.
void copy_permissions(const Path& from, const Path& to) {
    DWORD size = 0;
    GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<std::byte> descriptor(size);
    if (size > 0 &&
        GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, descriptor.data(), size, &size) != FALSE) {
        SetFileSecurityW(to.c_str(), DACL_SECURITY_INFORMATION, descriptor.data());
    }
}

bool has_attribute(const Path& path, DWORD attribute) {
    const DWORD attributes = GetFileAttributesW(system_path(path).c_str());
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & attribute) != 0;
}

/// A virus scanner or an indexer opens each new file for a moment, so a refusal is tried again for a while.
template <class Step>
std::error_code patiently(const Step& step) {
    for (int attempt = 0; !step(); ++attempt) {
        const std::error_code problem = last_error();
        if (attempt == 60 ||
            (problem != std::errc::device_or_resource_busy && problem != std::errc::permission_denied)) {
            return problem;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    return {};
}

}  // namespace

std::error_code read_bytes(const Path& path, std::uint64_t size, std::string& bytes) {
    constexpr std::size_t kLargestRead = 1U << 24U;
    bytes.resize(size);  // First, so that the file is open for as short a time as can be.
    const Handle event(CreateEventW(nullptr, TRUE, FALSE, nullptr));
    const Handle file = open_file(path, GENERIC_READ, kShareAll, OPEN_EXISTING, FILE_FLAG_OVERLAPPED);
    if (!file) {
        return last_error();
    }
    const YieldingLock lock(file.get());
    for (std::size_t filled = 0; filled < bytes.size();) {
        OVERLAPPED reading{};
        reading.Offset = static_cast<DWORD>(filled);
        reading.OffsetHigh = static_cast<DWORD>(filled >> 32U);
        reading.hEvent = event.get();
        auto count = static_cast<DWORD>(std::min(bytes.size() - filled, kLargestRead));
        const bool is_read = (ReadFile(file.get(), &bytes[filled], count, nullptr, &reading) != FALSE ||
                              GetLastError() == ERROR_IO_PENDING) &&
                             GetOverlappedResult(file.get(), &reading, &count, TRUE) != FALSE;
        if (!is_read && GetLastError() != ERROR_HANDLE_EOF) {
            return last_error();
        }
        if (!is_read || count == 0) {
            bytes.resize(filled);
        }
        filled += count;
    }
    return {};
}

bool is_read_only(const Path& path) {
    return has_attribute(path, FILE_ATTRIBUTE_READONLY);
}

bool is_link(const Path& path) {
    return has_attribute(path, FILE_ATTRIBUTE_REPARSE_POINT);
}

std::error_code create_new(const Path& path) {
    return open_file(path, GENERIC_WRITE, kShareAll, CREATE_NEW) ? std::error_code() : last_error();
}

std::error_code write_bytes(const Path& path, std::string_view bytes) {
    return patiently([&] {
        const Handle file = open_file(path, GENERIC_WRITE, kShareAll, TRUNCATE_EXISTING);
        return file && write_all(file.get(), bytes) && FlushFileBuffers(file.get()) != FALSE;
    });
}

std::error_code replace_file(const Path& draft, const Path& target) {
    const Path from = system_path(draft);
    const Path to = system_path(target);
    if (const std::error_code problem = patiently([&] {
            const Handle file = open_file(from, GENERIC_WRITE, kShareAll);
            return file && FlushFileBuffers(file.get()) != FALSE;
        })) {
        return problem;
    }
    copy_permissions(to, from);
    const std::error_code problem = patiently([&] {
        return MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) !=
               FALSE;
    });
    // A target that is open elsewhere is refused in the same words as one that is forbidden.
    if (problem == std::errc::permission_denied && !open_file(to, DELETE | GENERIC_READ, 0) &&
        GetLastError() == ERROR_SHARING_VIOLATION) {
        return last_error();
    }
    return problem;
}

}  // namespace sinew::os
