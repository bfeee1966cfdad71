#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// Puts the workspace's `FilePrompt` to the user in the system's own dialog. A prompt's options come first,
/// in a small dialog of Sinew's, which then stays to keep the mouse from the window.
class SystemFileDialog {
public:
    SystemFileDialog();

    /// Call it before `FileDialog::draw`, which gets the prompt if this leaves it new.
    void draw(Workspace& workspace);

private:
    void ask(Workspace& workspace, const Path& folder, const std::string& name);
    void take_answer(Workspace& workspace, const std::optional<std::vector<Path>>& answer);

    bool is_available_;
    bool has_prompt_ = false;
    JobHandle asking_;
};

}  // namespace sinew
