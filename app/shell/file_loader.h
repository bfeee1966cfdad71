#pragma once

#include "app/document/file_watcher.h"
#include "app/shell/workspace/workspace.h"
#include "engine/render/draw_data.h"

namespace sinew {

/// Runs the workspace's loads as jobs, one at a time, and reloads the files that are saved again.
class FileLoader {
public:
    using Upload = std::function<void(const std::shared_ptr<const Actor>&, DrawData)>;

    /// The first load is of `request`'s files and flags, or of the demo. If that fails, `Jobs::update` throws
    /// the `Failure`. `upload` is given each character that is shown.
    FileLoader(Workspace& workspace, const Request& request, bool watches, Upload upload);

    /// Call it in each turn of the main loop. A reload waits for as long as `may_reload` is false.
    void update(bool may_reload);

private:
    struct Outcome;

    void start(const PendingLoad& load);
    void report_failure(const Error& error, const PendingLoad& load);
    void show_or_ask(Outcome outcome);
    void show(Outcome& outcome);
    void show_flags(const Setup& setup);

    Workspace& workspace_;
    const Request& request_;
    Upload upload_;
    bool is_first_ = true;
    std::shared_ptr<FileWatcher> watcher_;  ///< Null if nothing is watched.
    std::vector<MissingFile> awaited_;      ///< What a reload that failed would have needed.
};

}  // namespace sinew
