#include "app/cli/command_line.h"

#include <cstdio>

#include <CLI/CLI.hpp>

#include "app/cli/console.h"
#include "app/cli/version.h"
#include "engine/core/text.h"
#include "engine/platform/desktop/console.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

constexpr int kWrongUsage = 2;
constexpr int kBadFile = 3;
constexpr int kNoGraphics = 4;

/// Goes before a word that follows "--", so that CLI11 takes it for no flag and no command. No argument can
/// hold it.
constexpr char kOperandMark = '\0';

/// The arguments, last first, as CLI11 wants them. It would hand what follows "--" in a command back to the
/// program.
std::vector<std::string> reversed_words(std::span<char*> arguments) {
    std::vector<std::string> words;
    bool takes_flags = true;
    for (const std::string word : arguments) {
        if (takes_flags && word == "--") {
            takes_flags = false;
        } else {
            words.push_back(takes_flags ? word : kOperandMark + word);
        }
    }
    return {words.rbegin(), words.rend()};
}

/// Returns false if it has printed the help or the version, and there is no more to do.
bool parse(CLI::App& app, int argc, char** argv) {
    try {
        app.parse(reversed_words(std::span(argv, argc).subspan(std::min(argc, 1))));
        return true;
    } catch (const CLI::Success& help) {
        app.exit(help);
        return false;
    } catch (const CLI::ParseError& error) {
        refuse(error.what(), "'sinew --help' and 'sinew COMMAND --help' list the flags.");
    }
}

CLI::Option* add_option(CLI::App& parser, const Flag& flag, Request& request) {
    if (flag.value.empty() && flag.name.starts_with('-')) {
        return parser.add_flag_callback(
            flag.name, [flag, &request] { flag.read({}, request); }, flag.help);
    }
    const auto read_all = [flag, &request](const CLI::results_t& words) {
        for (const std::string& word : words) {
            const std::string text = word.substr(word.starts_with(kOperandMark) ? 1 : 0);
            catching(fmt::format("{} {}", flag.name.substr(flag.name.rfind(',') + 1), text), [&] {
                flag.read(text, request);
                return Done{};
            }).or_throw();
        }
        return true;
    };
    CLI::Option* option = parser.add_option(flag.name, read_all, flag.help)->type_name(flag.value);
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)->required(flag.is_required);
    return flag.name == "FILE" ? option->expected(flag.is_required ? 1 : 0, -1)->allow_extra_args() : option;
}

void add_options(CLI::App& parser, const Command& command, Request& request) {
    std::vector<CLI::Option*> exclusive;
    for (Flag& one : command.all_flags()) {
        one.is_required = one.is_required && !command.name.empty();  // Only the window can do without files.
        CLI::Option* option = add_option(parser, one, request);
        if (one.is_exclusive) {
            std::ranges::for_each(exclusive, [&](CLI::Option* other) { option->excludes(other); });
            exclusive.push_back(option);
        }
    }
}

/// A bare word that is no file was meant as a command.
void refuse_unknown_command(const std::vector<Path>& files, const std::deque<Command>& commands) {
    if (files.empty() || files.front().has_extension() || files.front().has_parent_path() ||
        path_exists(files.front())) {
        return;
    }
    std::vector<std::string> names;
    std::ranges::transform(commands, std::back_inserter(names), &Command::name);
    std::erase(names, "");
    refuse("there is no such command or file",
           fmt::format("The commands are {}. 'sinew --help' says more.", fmt::join(names, ", ")),
           files.front().string());
}

int parse_and_run(const CommandLine& line, int argc, char** argv) {
    Request request;
    CLI::App app(std::ranges::find(line.commands, "", &Command::name)->help, "sinew");
    app.allow_windows_style_options(false);  // "/art/a.fbx" is a path on every system.
    app.set_version_flag("--version", kBuildName);
    app.require_subcommand(0, 1);
    for (const Command& command : line.commands) {
        add_options(command.name.empty() ? app : *app.add_subcommand(command.name, command.help), command,
                    request);
    }
    if (!parse(app, argc, argv)) {
        return kSuccess;
    }
    request.command = app.get_subcommands().empty() ? "" : app.get_subcommands().front()->get_name();
    for (const auto& settle : line.after_parsing) {
        settle(request);
    }
    if (request.command.empty()) {
        refuse_unknown_command(request.files, line.commands);
    }
    return std::ranges::find(line.commands, request.command, &Command::name)->run(request);
}

int report(const Error& error) noexcept {
    std::fputs(("sinew: " + printable(error.message()) + "\n").c_str(), stderr);
    alert_if_no_console(printable(error.message()));
    return error.kind == ErrorKind::Usage ? kWrongUsage
                                          : (error.kind == ErrorKind::Graphics ? kNoGraphics : kBadFile);
}

}  // namespace

std::vector<Flag> Command::all_flags() const {
    std::vector<Flag> all(own.flags.begin(), own.flags.end());
    for (const FlagList* list : shared) {
        for (; list != nullptr; list = list->base) {
            all.insert(all.end(), list->flags.begin(), list->flags.end());
        }
    }
    return all;
}

FlagList& CommandLine::add_command(std::string name, std::string help, std::vector<const FlagList*> shared,
                                   std::function<int(const Request&)> run) {
    Command& command =
        commands.emplace_back(Command{std::move(name), std::move(help), std::move(shared), std::move(run)});
    if (!command.name.empty()) {
        command.own.add("--json", "Prints one JSON object", [](Request& request) { request.as_json = true; });
    }
    return command.own;
}

int CommandLine::run(int argc, char** argv) const {
    try {
        return parse_and_run(*this, argc, argv);
    } catch (const Failure& failure) {
        return report(failure.error());
    } catch (const std::bad_alloc&) {
        return report({{}, "there is not enough memory", "Close some programs, or open a smaller file."});
    } catch (const std::exception& error) {
        return report({{}, error.what(), {}});
    }
}

}  // namespace sinew
