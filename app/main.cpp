#include "app/shell/window_command.h"
#include "engine/platform/interruption.h"

int main(int argc, char** argv) {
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
