#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "app/cli/command_line.h"
#include "app/cli/console.h"
#include "app/cli/version.h"

namespace sinew {
namespace {

struct FlagHelp {
    std::string name;
    std::string value;  ///< Empty for a switch. Words between bars are its only choices.
    std::string help;
};

struct CommandHelp {
    std::string name;
    std::string help;
    std::vector<FlagHelp> operands;
    std::vector<FlagHelp> flags = {{"--help", "", "Print this help message and exit"}};
};

/// The window comes first.
std::vector<CommandHelp> describe(const std::deque<Command>& commands) {
    std::vector<CommandHelp> all;
    for (const Command& command : commands) {
        CommandHelp& help =
            *all.insert(command.name.empty() ? all.begin() : all.end(), {command.name, command.help});
        for (const Flag& flag : command.all_flags()) {
            (flag.name.starts_with('-') ? help.flags : help.operands)
                .push_back({flag.name.substr(flag.name.rfind(',') + 1), flag.value, flag.help});
        }
    }
    all.front().flags.push_back({"--version", "", "Display program version information and exit"});
    return all;
}

std::string with_backslashes(std::string_view text, std::string_view before) {
    std::string escaped;
    for (const char letter : text) {
        escaped.append(before.find(letter) == std::string_view::npos ? "" : "\\").push_back(letter);
    }
    return escaped;
}

std::string choices_of(const FlagHelp& flag) {
    std::string words = flag.value;
    std::ranges::replace(words, '|', ' ');
    return words != flag.value &&
                   words.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789- ") == std::string::npos
               ? words
               : "";
}

/// A flag that several commands share is explained at the first, and only named at the others.
std::string man_page(const std::vector<CommandHelp>& commands) {
    std::string synopsis;
    std::string sections;
    std::set<std::string> explained;
    for (const CommandHelp& command : commands) {
        synopsis += fmt::format(".B sinew {}\n", command.name);
        for (const FlagHelp& operand : command.operands) {
            synopsis += fmt::format(".I {}{}\n", operand.name, operand.name == "FILE" ? "..." : "");
        }
        synopsis += "[flags]\n.br\n";
        sections += fmt::format(".SS sinew {}\n{}\n", command.name, command.help);
        std::vector<std::string> shared;
        for (const auto& [name, value, help] : command.flags) {
            if (explained.insert(name + help).second) {
                sections += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n\\&{}\n", name, value, help);
            } else {
                shared.push_back(name);
            }
        }
        sections += shared.empty() ? "" : fmt::format(".PP\nAs above: {}.\n", fmt::join(shared, ", "));
    }
    return with_backslashes(
        fmt::format(".TH SINEW 1 \"\" \"Sinew {}\"\n.nh\n.ad l\n.SH NAME\nsinew - viewer and checker for "
                    "skinned characters\n.SH "
                    "SYNOPSIS\n{}.SH COMMANDS\n{}"
                    ".SH EXIT STATUS\n0 done; 1 check or diff found something; 2 wrong usage; 3 a file "
                    "cannot be read or written; 4 no display or no OpenGL.\n"
                    ".SH FILES\n~/.config/sinew/settings.json holds the window's preferences.\n.SH SEE "
                    "ALSO\nThe manual, in share/doc/sinew.\n",
                    kVersion, synopsis, sections),
        "-");
}

std::string bash_completion(const std::vector<CommandHelp>& commands) {
    std::string names;
    std::string flags_by_command;
    std::set<std::string> choices;
    for (const CommandHelp& command : commands) {
        names += command.name + ' ';
        std::string flags;
        for (const FlagHelp& flag : command.flags) {
            flags += flag.name + ' ';
            choices.insert(choices_of(flag).empty()
                               ? ""
                               : fmt::format("        {}) words='{}' ;;\n", flag.name, choices_of(flag)));
        }
        // The window's matches anything, and so must come last.
        flags_by_command.insert(0, fmt::format("            {}) words='{}' ;;\n",
                                               command.name.empty() ? "*" : command.name, flags));
    }
    return fmt::format(R"sh(_sinew() {{
    local now=${{COMP_WORDS[COMP_CWORD]}} words=
    case ${{COMP_WORDS[COMP_CWORD - 1]}} in
{}    esac
    if [[ $now == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{}        esac
    elif ((COMP_CWORD == 1)) && [[ -n $now ]]; then
        words='{}'
    fi
    COMPREPLY=($(compgen -W "$words" -- "$now"))
}}
complete -o default -F _sinew sinew
)sh",
                       fmt::join(choices, ""), flags_by_command, names);
}

std::string fish_completion(const std::vector<CommandHelp>& commands) {
    std::string script;
    std::string names;
    std::ranges::for_each(commands, [&](const CommandHelp& command) { names += command.name + ' '; });
    for (const CommandHelp& command : commands) {
        script += command.name.empty()
                      ? ""
                      : fmt::format("complete -c sinew -n __fish_use_subcommand -a {} -d '{}'\n",
                                    command.name, with_backslashes(command.help, "'"));
        for (const FlagHelp& flag : command.flags) {
            script += fmt::format(
                "complete -c sinew -n '{}__fish_seen_subcommand_from {}' -l {}{} -d '{}'\n",
                command.name.empty() ? "not " : "", command.name.empty() ? names : command.name,
                flag.name.substr(2),
                flag.value.empty() ? ""
                                   : (choices_of(flag).empty() ? " -r" : " -xa '" + choices_of(flag) + "'"),
                with_backslashes(flag.help, "'"));
        }
    }
    return script;
}

std::string write_manual(std::string_view form, const std::vector<CommandHelp>& commands) {
    if (form == "man" || form == "fish") {
        return (form == "man" ? man_page : fish_completion)(commands);
    }
    constexpr const char* kZshStart =
        "whence compdef >/dev/null || { autoload -U compinit && compinit }\n"
        "autoload -U +X bashcompinit && bashcompinit\n";
    return (form == "zsh" ? kZshStart : "") + bash_completion(commands);
}

}  // namespace

void add_manual_command(CommandLine& line) {
    static constexpr std::array<std::string_view, 4> kForms = {"man", "bash", "zsh", "fish"};
    const auto form = std::make_shared<std::size_t>();
    const auto print = [form, &line](const Request&) {
        print_result(write_manual(kForms[*form], describe(line.commands)));
        return kSuccess;
    };
    line.commands.push_back(
        {"manual", "Prints the man page, or a script for a shell's completion", {}, print});
    FlagList& own = line.commands.back().own;
    own.add("FORM", one_of<std::size_t>(kForms), "man, bash, zsh or fish", form.get()).require();
}

}  // namespace sinew
