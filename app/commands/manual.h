#pragma once

#include <string>
#include <vector>

namespace sinew {

struct CommandHelp {
    struct Flag {
        std::string name;
        std::string value;  ///< Empty for a switch. Words between bars are its only choices.
        std::string help;
    };

    std::string name;  ///< Empty for the window, which comes first.
    std::string help;
    std::vector<Flag> operands;
    std::vector<Flag> flags;
};

/// `form` is "man", "bash", "zsh" or "fish". All are made from the parser's own flags, so none can fall
/// behind.
std::string write_manual(std::string_view form, const std::vector<CommandHelp>& commands);

}  // namespace sinew
