#include "app/commands/console.h"

#include <cstdio>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/import.h"
#include "engine/platform/terminal.h"

namespace sinew {

Opened open_for_command(const SceneFlags& flags) {
    constexpr std::string_view kClearLine = "\r\033[K";
    const auto quiet_until = std::chrono::steady_clock::now() + std::chrono::milliseconds(300);
    bool has_shown_progress = false;
    ImportOptions options{.unit = flags.unit};
    options.report = [&](float fraction, std::string_view stage) {
        if (stderr_is_terminal() && std::chrono::steady_clock::now() > quiet_until) {
            fmt::print(stderr, "{}{:3.0f} %  {}", kClearLine, 100 * fraction, stage);
            has_shown_progress = true;
        }
    };
    Result<Opened> opened = open_files(flags.files, options);
    if (const Status attached = opened ? open_attachable(flags.files_to_attach(), options, *opened) : Done{};
        !attached) {
        opened = attached.error();
    }
    if (has_shown_progress) {
        fmt::print(stderr, "{}", kClearLine);
    }
    if (opened) {
        print_warnings(opened->warnings);
    }
    return std::move(opened).or_throw();
}

void print_warnings(std::span<const Warning> warnings) {
    for (const Warning& warning : warnings) {
        fmt::print(stderr, "warning: {}\n", printable(warning.message));
    }
}

void print_result(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw Failure({"standard output", "it cannot be written", "Check that the disk has room."});
    }
}

std::string json_string(std::string_view text) {
    return nlohmann::json(to_utf8(text)).dump();
}

}  // namespace sinew
