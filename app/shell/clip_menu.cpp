#include <fmt/core.h>

#include "app/shell/shell_offer.h"
#include "engine/platform/desktop/file_manager.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

/// Its file stays in the scene, so nothing has to be read or retargeted again to bring it back.
void toggle_removal(Workspace& workspace, std::size_t clip) {
    Document& document = workspace.document;
    Scene& scene = document.scene;
    const std::string& name = scene.character().clips[clip].name;
    if (scene.removed_clips.erase(name) > 0) {
        return;
    }
    scene.removed_clips.insert(name);
    document.notice = Notice{
        fmt::format("Removed '{}' from the scene{}. Ctrl+Z takes that back.", name,
                    scene.plays_graph && scene.names_clip(clip) ? ", though the graph still plays it" : "")};
    if (scene.current_clip() != nullptr && scene.clip == clip) {
        const std::vector<std::size_t> listed = workspace.clips.listed(scene);
        const auto next = std::ranges::upper_bound(listed, clip);
        document.select_clip(next != listed.end() ? std::optional(*next) : std::nullopt);
    }
}

void show_file(Workspace& workspace, std::size_t clip) {
    const Path file = absolute_path(workspace.document.file_of_clip(clip));
    const auto finish = [&workspace, file](const Result<bool>& is_shown) {
        if (!is_shown || !*is_shown) {
            workspace.document.notice = Notice{"No file manager answered. The file is " + file.string()};
        }
    };
    workspace.jobs.start(
        {}, [file](Job&) { return show_in_file_manager(file); }, finish);
}

}  // namespace

void add_clip_actions(Workspace& workspace) {
    Document& document = workspace.document;
    std::vector<ClipAction>& actions = workspace.offers.clip_actions;
    actions.insert(actions.begin(),
                   {"layer", "Play on top", [&](std::size_t clip) { document.layer_clip(clip); }});
    actions.push_back({"remove", "Remove", [&](std::size_t clip) { toggle_removal(workspace, clip); },
                       [&](std::size_t clip) { return document.scene.is_removed(clip); }});
    actions.push_back({"show_file", "Show the file", [&](std::size_t clip) { show_file(workspace, clip); }});
}

}  // namespace sinew
