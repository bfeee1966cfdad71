#pragma once

#include <map>
#include <mutex>

#include "app/document/missing_file_watcher.h"
#include "engine/platform/file_system.h"

namespace sinew {

/// Notices when files have been saved. It polls, which unlike a notification works on network drives, and
/// whichever way a program replaces a file. One thread polls, and any other may call the rest.
class FileWatcher {
public:
    /// A file that is new to it counts as unchanged. A missing one that turns up counts as saved.
    void watch(const std::vector<Path>& files, std::vector<MissingFile> missing);
    /// Looks at each file once. Returns whether `take_saved` has something.
    bool poll();
    /// The files that have changed, then held still from one poll to the next, and are not open for writing.
    std::vector<Path> take_saved();

private:
    struct Watched {
        std::optional<FileStatus> known;
        std::optional<FileStatus> seen;  ///< It is from the last poll, and unset while the file is gone.
        bool is_saved = false;
    };

    static std::optional<FileStatus> stamp_of(const Path& file);

    std::mutex mutex_;
    std::map<Path, Watched> files_;
    std::vector<MissingFile> missing_;
    std::vector<Path> turned_up_;
    MissingFileWatcher missing_watcher_;  ///< Only `poll` uses it.
};

}  // namespace sinew
