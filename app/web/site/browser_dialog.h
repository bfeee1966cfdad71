#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// Answers the workspace's `FilePrompt`. Files to open come from the browser's picker. A file to save needs
/// only a name, since it becomes a download.
class BrowserDialog {
public:
    void draw(Workspace& workspace);
    void take_picked(Workspace& workspace, std::vector<Path> paths);

private:
    /// Returns whether the user has confirmed.
    bool draw_name_and_options(FilePrompt& prompt, bool& is_open);
    void save(Workspace& workspace, const FilePrompt& prompt);

    std::optional<FilePrompt> picking_;
    std::string name_;
    std::string problem_;
    bool wants_focus_ = false;
};

}  // namespace sinew
