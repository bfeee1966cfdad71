#pragma once

#include <string>
#include <system_error>
#include <utility>

#include <windows.h>

#include "engine/platform/files.h"

// What the Windows code shares.
namespace sinew::os {

/// Owns a handle. It is false for both of the values by which Windows says that there is none.
class Handle {
public:
    explicit Handle(HANDLE handle = nullptr) : handle_(handle != INVALID_HANDLE_VALUE ? handle : nullptr) {}
    Handle(Handle&& other) noexcept : handle_(other.release()) {}
    Handle& operator=(Handle other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    /// It keeps the last error, which is often read after it has gone.
    ~Handle() {
        if (handle_ != nullptr) {
            const DWORD error = GetLastError();
            CloseHandle(handle_);
            SetLastError(error);
        }
    }

    explicit operator bool() const { return handle_ != nullptr; }
    [[nodiscard]] HANDLE get() const { return handle_; }
    HANDLE release() { return std::exchange(handle_, nullptr); }

private:
    HANDLE handle_;
};

constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// Opens a file of any path's length. Returns no handle if it cannot, and `last_error` says why.
Handle open_file(const Path& path, DWORD access, DWORD sharing, DWORD creation = OPEN_EXISTING,
                 DWORD flags = 0);

/// `GetLastError`, as one of `std::errc` where there is one. A file that is held is
/// `device_or_resource_busy`.
std::error_code last_error();

/// Returns false if not all could be written.
bool write_all(HANDLE file, std::string_view bytes);

std::wstring to_wide(std::string_view utf8);
/// Half of a surrogate pair, which a file's name may hold, becomes U+FFFD.
std::string from_wide(std::wstring_view wide);

/// The text of a function that fills a buffer and returns the length, or at least the buffer's if it is too
/// short.
template <class Fill>
std::wstring wide_text_from(const Fill& fill) {
    for (std::wstring text(MAX_PATH, L'\0');; text.resize(2 * text.size())) {
        if (const DWORD length = fill(text.data(), static_cast<DWORD>(text.size())); length < text.size()) {
            return text.substr(0, length);
        }
    }
}

}  // namespace sinew::os
