#pragma once

#include <mutex>
#include <system_error>

#include "engine/platform/files.h"
#include "engine/platform/interruption.h"

namespace sinew {

/// An atomic file replacement: a hidden temporary file beside the output, renamed only when it is whole.
/// Until then the old file stays as it is, and a draft that is dropped or interrupted leaves nothing.
/// Everything throws `Failure`.
class DraftFile {
public:
    /// Refuses what `require_writable` does.
    explicit DraftFile(Path output);
    ~DraftFile();
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;

    /// The path of the temporary file, which exists and is empty, for another program to write.
    [[nodiscard]] const Path& path() const { return draft_; }

    /// Writes the draft's bytes, and flushes them to the disk.
    void write(std::string_view bytes);

    /// Renames the draft to the output, with the permissions of the file that it replaces.
    void commit();

private:
    void check(const std::error_code& problem) const;

    Path output_;
    Path target_;  ///< The output's path, with symbolic links resolved.
    Path draft_;
    std::mutex creation_;  ///< An interruption locks it and never unlocks it.
    OnInterruption removal_;
};

/// Throws `Failure` if the file is read-only, or is something other than a regular file, such as /dev/null.
void require_writable(const Path& output);

}  // namespace sinew
