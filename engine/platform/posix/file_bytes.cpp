#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <tuple>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/platform/os.h"

namespace sinew::os {
namespace {

class OpenFile {
public:
    OpenFile(const Path& path, int flags) : descriptor(open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
    ~OpenFile() { close(descriptor); }
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;

    const int descriptor;
};

std::error_code last_error() {
    return {errno, std::generic_category()};
}

}  // namespace

std::error_code read_bytes(const Path& path, std::uint64_t size, std::string& bytes) {
    constexpr std::size_t kLargestRead = 1U << 30U;  // macOS refuses more than 2 GB at once.
    const OpenFile file(path, O_RDONLY);
    if (file.descriptor < 0) {
        return last_error();
    }
    bytes.resize(size);
    for (std::size_t filled = 0; filled < bytes.size();) {
        const ssize_t count =
            read(file.descriptor, &bytes[filled], std::min(bytes.size() - filled, kLargestRead));
        if (count < 0 && errno != EINTR) {
            return last_error();
        }
        filled += std::max<ssize_t>(count, 0);
        if (count == 0) {
            bytes.resize(filled);
        }
    }
    return {};
}

/// Root may write anything, so the mode counts too.
bool is_read_only(const Path& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 &&
           ((status.st_mode & 0222U) == 0 || access(path.c_str(), W_OK) != 0);
}

bool is_link(const Path& path) {
    std::error_code ignored;
    return is_symlink(path, ignored);
}

std::error_code create_new(const Path& path) {
    const OpenFile file(path, O_WRONLY | O_CREAT | O_EXCL);
    return file.descriptor < 0 ? last_error() : std::error_code();
}

std::error_code write_bytes(const Path& path, std::string_view bytes) {
    const OpenFile file(path, O_WRONLY | O_TRUNC);
    while (file.descriptor >= 0 && !bytes.empty()) {
        const ssize_t written = write(file.descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return last_error();
        }
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    return file.descriptor < 0 || fsync(file.descriptor) != 0 ? last_error() : std::error_code();
}

std::error_code replace_file(const Path& draft, const Path& target) {
    const OpenFile file(draft, O_WRONLY);
    if (file.descriptor < 0) {
        return last_error();
    }
    if (struct stat old{}; stat(target.c_str(), &old) == 0) {
        // Only root may give a file away, but a member of its group may keep that.
        if (fchown(file.descriptor, old.st_uid, old.st_gid) != 0) {
            std::ignore = fchown(file.descriptor, static_cast<uid_t>(-1), old.st_gid);
        }
        fchmod(file.descriptor, old.st_mode & 0777U);
    }
    return fsync(file.descriptor) != 0 || std::rename(draft.c_str(), target.c_str()) != 0 ? last_error()
                                                                                          : std::error_code();
}

}  // namespace sinew::os
