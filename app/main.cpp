#include <fmt/format.h>

#include "app/cli/version.h"
#include "app/document/crashes.h"
#include "app/shell/window_command.h"
#include "engine/platform/desktop/console.h"
#include "engine/platform/interruption.h"

int main(int argc, char** argv) {
    sinew::connect_console();
    sinew::note_for_crash("Version", sinew::kBuildName);
    sinew::note_for_crash("Arguments", fmt::to_string(fmt::join(argv + 1, argv + std::max(argc, 1), " ")));
    sinew::report_crashes_to(sinew::crash_folder() / (sinew::run_name() + ".txt"));
    sinew::clean_up_when_interrupted();
    const sinew::Features features = sinew::make_features();
    sinew::CommandLine line;
    sinew::add_common_flags(line);
    for (const auto& feature : features) {
        feature->declare(line);
    }
    sinew::add_manual_command(line);
    sinew::add_window_command(line, features);
    return line.run(argc, argv);
}
