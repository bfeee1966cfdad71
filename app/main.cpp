#include <fmt/format.h>

#include "app/cli/version.h"
#include "app/document/crashes.h"
#include "app/shell/main_loop.h"
#include "app/shell/program.h"
#include "engine/platform/desktop/console.h"
#include "engine/platform/interruption.h"

int main(int argc, char** argv) {
    sinew::connect_console();
    sinew::note_for_crash("Version", sinew::kBuildName);
    sinew::note_for_crash("Arguments", fmt::to_string(fmt::join(argv + 1, argv + std::max(argc, 1), " ")));
    sinew::report_crashes_to(sinew::crash_folder() / (sinew::run_name() + ".txt"));
    sinew::clean_up_when_interrupted();
    return sinew::run_program(sinew::make_features(), argc, argv, sinew::run_desktop_window);
}
