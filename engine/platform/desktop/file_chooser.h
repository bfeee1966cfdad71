#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/platform/files.h"

// The system's own dialog for opening and saving files.
namespace sinew {

struct FileQuestion {
    std::string title;
    std::string verb;  ///< On the button that confirms.
    Path folder;
    std::string name;                  ///< What is proposed to save as. Empty asks for files to open.
    std::vector<std::string> endings;  ///< Of the files that are listed, such as ".fbx".
};

/// Whether it is worth asking. It answers at once.
bool may_have_file_chooser();

/// Whether `choose_files` must be called on the window's thread. Otherwise any other lets the window go on.
bool file_chooser_needs_main_thread();

/// Waits for the user, who is asked before a file is replaced. The list is empty if they cancelled, and unset
/// if there is no such dialog after all. Off the main thread, the dialog closes once `is_cancelled`.
std::optional<std::vector<Path>> choose_files(const FileQuestion& question,
                                              const std::function<bool()>& is_cancelled);

}  // namespace sinew
