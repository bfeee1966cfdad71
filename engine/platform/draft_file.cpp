#include "engine/platform/draft_file.h"

#include <cerrno>
#include <random>
#include <system_error>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/core/text.h"

namespace sinew {
namespace {

/// Closes a descriptor, and keeps `errno` for the error message.
class OpenFile {
public:
    OpenFile(const Path& path, int flags) : descriptor(open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
    ~OpenFile() {
        const int error = errno;
        close(descriptor);
        errno = error;
    }
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;

    const int descriptor;
};

Path target_of(const Path& output) {
    std::error_code ignored;
    return absolute(is_symlink(output, ignored) ? weakly_canonical(output, ignored) : output, ignored);
}

}  // namespace

void require_writable(const Path& output) {
    struct stat old {};
    if (stat(output.c_str(), &old) != 0) {
        return;
    }
    if (!S_ISREG(old.st_mode)) {
        throw Failure({output.string(), "this is not a regular file, and cannot be written", "Name a file."});
    }
    // Renaming over it would succeed, and so would root's writing: but Perforce marks what is not checked out
    // so.
    if ((old.st_mode & 0222U) == 0 || access(output.c_str(), W_OK) != 0) {
        throw Failure({output.string(), "the file is read-only, and cannot be written",
                       "Check it out or make it writable, or write to another name."});
    }
}

DraftFile::DraftFile(Path output)
    : output_(std::move(output)),
      target_(target_of(output_)),
      draft_(Path(target_).replace_filename(
          fmt::format(".sinew-{:08x}{:x}.part", std::random_device()(), getpid()))),
      removal_([this] {
          creation_.lock();
          unlink(draft_.c_str());
      }) {
    require_writable(output_);
    const std::scoped_lock lock(creation_);
    if (OpenFile(draft_, O_WRONLY | O_CREAT | O_EXCL).descriptor < 0) {
        fail_to_write();
    }
}

DraftFile::~DraftFile() {
    unlink(draft_.c_str());
}

void DraftFile::fail_to_write() const {
    throw Failure({output_.string(),
                   "the file cannot be written: " + fold_case(std::generic_category().message(errno)),
                   "Check that the folder exists, is writable and has room."});
}

void DraftFile::write(std::string_view bytes) {
    const OpenFile file(draft_, O_WRONLY | O_TRUNC);
    while (!bytes.empty()) {
        const ssize_t written =
            file.descriptor < 0 ? -1 : ::write(file.descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            fail_to_write();
        }
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    if (file.descriptor < 0 || fsync(file.descriptor) != 0) {
        fail_to_write();
    }
}

void DraftFile::commit() {
    const OpenFile file(draft_, O_WRONLY);
    if (struct stat old{}; file.descriptor >= 0 && stat(target_.c_str(), &old) == 0) {
        // Only root may give a file away, but a member of its group may keep that.
        if (fchown(file.descriptor, old.st_uid, old.st_gid) != 0) {
            std::ignore = fchown(file.descriptor, static_cast<uid_t>(-1), old.st_gid);
        }
        fchmod(file.descriptor, old.st_mode & 0777U);
    }
    if (file.descriptor < 0 || fsync(file.descriptor) != 0 || rename(draft_.c_str(), target_.c_str()) != 0) {
        fail_to_write();
    }
}

}  // namespace sinew
