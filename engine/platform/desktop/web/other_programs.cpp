#include "engine/platform/desktop/file_chooser.h"
#include "engine/platform/desktop/file_manager.h"

// A browser's dialogs answer no call that waits, so app/web has file dialogs of its own.
namespace sinew {

bool may_have_file_chooser() {
    return false;
}

bool file_chooser_needs_main_thread() {
    return true;
}

std::optional<std::vector<Path>> choose_files(const FileQuestion& /*question*/,
                                              const std::function<bool()>& /*is_cancelled*/) {
    return std::nullopt;
}

bool show_in_file_manager(const Path& /*file*/) {
    return false;
}

}  // namespace sinew
