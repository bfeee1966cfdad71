#pragma once

#include <condition_variable>
#include <thread>

#include "app/viewer/lookout.h"
#include "app/viewer/workspace.h"

namespace sinew {

struct WatchList {
    std::vector<Path> files;
    std::vector<MissingFile> missing;
};

/// All that the character, its clips, textures, attachments and sounds were read from, or would have been.
WatchList files_of(const Workspace& workspace);

/// Notices when files have been saved. It asks the file system ten times a second, which unlike a
/// notification works on network drives, and whichever way a program replaces a file.
class Watcher {
public:
    /// `wake` is called from another thread when there is news.
    explicit Watcher(std::function<void()> wake);

    /// A file that is new to it counts as unchanged. A missing one that turns up counts as saved.
    void watch(WatchList list);

    /// The files that have changed and then held still, each once.
    std::vector<Path> take_saved();

private:
    using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

    struct Watched {
        std::optional<Stamp> known;
        std::optional<Stamp> seen;  ///< At the last look; unset while the file is gone.
        bool is_saved = false;
    };

    static std::optional<Stamp> stamp_of(const Path& file);
    bool look();

    std::mutex mutex_;
    std::map<Path, Watched> files_;
    std::vector<MissingFile> missing_;
    std::vector<Path> turned_up_;
    Lookout lookout_;      ///< The thread's own.
    std::jthread thread_;  ///< Last, so that it is joined before the rest is destroyed.
};

}  // namespace sinew
