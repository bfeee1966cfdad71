#pragma once

#include "app/cli/flag.h"

namespace sinew {

struct Command {
    std::string name;  ///< Empty for the one that runs when no command is named.
    std::string help;
    std::vector<const FlagList*> shared;
    /// Prints its own output, and returns the exit status. It throws `Failure`.
    std::function<int(const Request&)> run;
    FlagList own;

    /// Returns its own flags, and then those that it shares.
    [[nodiscard]] std::vector<Flag> all_flags() const;
};

constexpr int kSuccess = 0;
constexpr int kFoundSomething = 1;

/// Every flag and command, from which the parser, the help and the manual are all made.
struct CommandLine {
    FlagList import;               ///< How a file is read.
    FlagList binding{&import};     ///< How clips are bound to a skeleton.
    FlagList files{&binding};      ///< The files, and how a character is assembled of them.
    FlagList clip_storage;         ///< The form in which the clips are stored.
    FlagList pose{&clip_storage};  ///< What plays, and all that changes the pose.
    FlagList numbers{&pose};       ///< For the commands that draw nothing.
    FlagList picture{&pose};       ///< For those that draw.
    FlagList window{&picture};
    std::deque<Command> commands;
    /// Each is called after parsing, to settle what depends on several flags or on the kinds of the files.
    std::vector<std::function<void(Request&)>> after_parsing;

    /// Returns the command's own flags, which begin with --json if it has a name.
    FlagList& add_command(std::string name, std::string help, std::vector<const FlagList*> shared,
                          std::function<int(const Request&)> run);

    /// Parses the arguments and runs one command. A failure is printed, and becomes the exit status.
    [[nodiscard]] int run(int argc, char** argv) const;
};

/// The files, how they are read, the clip, the time and the plain views.
void add_common_flags(CommandLine& line);

/// It prints the man page, or a script for the completion of bash, zsh or fish.
void add_manual_command(CommandLine& line);

/// In the order of `ViewMode`.
constexpr std::array<std::string_view, 16> kViewNames = {
    "shaded",     "wireframe",  "normals",        "uv",
    "weights",    "influences", "influence-cost", "compression-error",
    "base-color", "roughness",  "metal",          "occlusion",
    "emissive",   "alpha",      "vertex-colors",  "back-faces"};

}  // namespace sinew
