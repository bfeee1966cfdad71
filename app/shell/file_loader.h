#pragma once

#include "app/document/file_watcher.h"
#include "app/shell/late_textures.h"
#include "app/shell/workspace/workspace.h"
#include "engine/render/draw_data.h"

namespace sinew {

/// Runs the workspace's loads as jobs, one at a time, and reloads the files that are saved again.
class FileLoader {
public:
    /// What is asked of whoever draws the character. See `Renderer`.
    struct Uploads {
        std::function<void(const std::shared_ptr<const Actor>&, DrawData)> load;
        LateTextures::Upload add_texture;
        std::function<void(const std::shared_ptr<const Actor>&)> share_with;
    };

    /// The first load is of `request`'s files and flags, or of the demo. If that fails, `Jobs::update` throws
    /// the `Failure`.
    FileLoader(Workspace& workspace, const Request& request, bool watches, Uploads uploads);

    /// Call it in each turn of the main loop. A reload waits for as long as `may_reload` is false. Returns
    /// whether the picture has changed.
    bool update(bool may_reload);

    /// For a run that nobody watches: the first load then fails for a file that it left for later too.
    bool is_scripted = false;

private:
    struct Outcome;

    void watch_files();
    /// `flags` is null unless the files are those of the command line.
    void start(const PendingLoad& load, const Request* flags);
    void report_failure(const Error& error, const PendingLoad& load);
    void show_or_ask(Outcome outcome);
    void show(Outcome& outcome);
    void show_character(Outcome& outcome);
    void show_flags(const Setup& setup);

    Workspace& workspace_;
    const Request& request_;
    Uploads uploads_;
    LateTextures textures_;
    bool is_first_ = true;
    std::shared_ptr<FileWatcher> watcher_;  ///< Null if nothing is watched.
    std::vector<MissingFile> awaited_;      ///< What a reload that failed would have needed.
    /// What the list of watched files was last made from.
    std::optional<std::tuple<Scene, std::vector<Path>, Path>> watched_;
    /// The job is for the files that the last one left. Other loads wait for it.
    bool is_finishing_ = false;
};

}  // namespace sinew
