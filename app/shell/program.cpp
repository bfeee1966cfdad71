#include "app/shell/program.h"

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/shell/main_loop.h"
#include "app/shell/system/desktop_window.h"

namespace sinew {

int run_desktop_window(const Features& features, const Request& request, WindowOptions options) {
    options.open_window = open_desktop_window;
    std::vector<Path> named = request.other_inputs;
    named.insert(named.end(), request.files.begin(), request.files.end());
    for (const Path& output : {options.screenshot, options.ui_report}) {
        if (!output.empty()) {
            require_output(output, named);
        }
    }
    std::optional<MainLoop> loop;
    try {
        loop.emplace(features, request, options);
    } catch (const Failure&) {
        // A bad file or name gets the same answer with a display as without one.
        if (!request.files.empty()) {
            set_up_for_command(request, SceneUse::Window);
        }
        throw;
    }
    loop->run();
    return kSuccess;
}

int run_program(const Features& features, int argc, char** argv, const RunWindow& run) {
    CommandLine line;
    add_common_flags(line);
    for (const auto& feature : features) {
        feature->declare(line);
    }
    add_manual_command(line);
    const auto options = std::make_shared<WindowOptions>();
    line.window.add("--no-watch", "Does not reload files when they are saved again", &options->never_reloads);
    line.window.add("--quit-after", whole_number("FRAMES", 1, 1'000'000'000, "a number of frames, 1 or more"),
                    "Closes the window this many frames after loading", &options->quit_after);
    line.window.add("--screenshot", output_path("OUT.png", ".png"), "Saves the whole window as it closes",
                    &options->screenshot);
    line.window.add("--ui-report", any_text("OUT.json"),
                    "Keeps the window's state and the places of its controls in a file", &options->ui_report);
    line.add_command("",
                     "Shows a skinned character as it was authored, and what a game engine will do to it.\n"
                     "With no command it opens the window; with no file either, the demo.",
                     {&line.files, &line.window}, [&features, options, run](const Request& request) {
                         return run(features, request, *options);
                     });
    return line.run(argc, argv);
}

}  // namespace sinew
