#pragma once

#include <vector>

#include "engine/platform/paths.h"

namespace sinew {

/// A message for the user. The window shows it in the bar under the viewport.
struct Notice {
    std::string text;
    bool is_error = false;
    std::vector<Path> files_to_open;  ///< The bar offers to open these on their own.
    bool tells_of_reload = false;     ///< A summary of what changed may be added to it.
    bool offers_backup = false;       ///< The file to open is the unsaved scene of an earlier run.
    /// The bar has a button for each: the id of an action, and the button's text.
    std::vector<std::pair<const char*, std::string>> offers;
};

/// Ends the notice of a change of the files. The next edit takes it away.
constexpr std::string_view kUndoHint = " Ctrl+Z takes that back.";

/// It gives the file's name, and not its whole path.
inline Notice notice_of(Error error) {
    const Path name = path_from_text(error.where).filename();
    error.where = name.empty() ? error.where : name.string();
    return {error.message(), true};
}

}  // namespace sinew
