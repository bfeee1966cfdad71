#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "app/commands/inputs.h"
#include "app/viewer/viewer.h"

namespace sinew {

void run_window(const SceneFlags& flags, const PictureFlags& picture, const WindowFlags& window) {
    if (const auto map = std::ranges::find_if(flags.files, is_map_file); map != flags.files.end()) {
        throw Failure({map->string(), "a map is no character and holds no clips", "Give it with --map.",
                       ErrorKind::Usage});
    }
    if (window.tours && !flags.files.empty()) {
        throw Failure({{}, "the tour is of the demo", "Leave out the files, or --tour.", ErrorKind::Usage});
    }
    std::vector<Path> named = flags.files;
    named.push_back(window.rules);
    for (const Path& output : {window.screenshot, window.ui_report}) {
        if (!output.empty()) {
            require_output(output, named);
        }
    }
    std::optional<Viewer> viewer;
    try {
        viewer.emplace(flags, picture, window);
    } catch (const Failure&) {
        // A bad file or name gets the same answer with a display as without one.
        if (!flags.files.empty()) {
            make_scene(open_for_command(flags), flags, SceneUse::Window).or_throw();
        }
        throw;
    }
    viewer->run();
}

}  // namespace sinew
