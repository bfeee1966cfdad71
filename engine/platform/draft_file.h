#pragma once

#include <mutex>

#include "engine/platform/files.h"
#include "engine/platform/interruption.h"

namespace sinew {

/// A file that is written beside its place, under a hidden name, and takes that place only when it is whole.
/// Until then the old file stays as it is, and a draft that is dropped or interrupted leaves nothing.
/// Everything throws `Failure`.
class DraftFile {
public:
    /// Refuses what `require_writable` does.
    explicit DraftFile(Path output);
    ~DraftFile();
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;

    /// Of the draft, which is there and empty, for another program to write.
    [[nodiscard]] const Path& path() const { return draft_; }

    /// Makes these its bytes, and sees that the disk has taken them all.
    void write(std::string_view bytes);

    /// Puts it in its place, with the permissions of the file that it replaces.
    void commit();

private:
    [[noreturn]] void fail_to_write() const;

    Path output_;
    Path target_;  ///< The same, but through any link.
    Path draft_;
    std::mutex creation_;  ///< An interruption takes it and keeps it.
    OnInterruption removal_;
};

/// Throws `Failure` if the file is read-only, or is something other than a regular file, such as /dev/null.
void require_writable(const Path& output);

}  // namespace sinew
