#include "app/shell/workspace/dialog.h"

#include "engine/import/extensions.h"

namespace sinew {

std::vector<std::string> endings_that_open() {
    std::vector<std::string> endings(kCharacterExtensions.begin(), kCharacterExtensions.end());
    endings.insert(endings.end(), {".json", ".sinewmap"});
    return endings;
}

bool FilePrompt::lists(const Path& file) const {
    return std::ranges::count(listed, lower_extension(file)) > 0 || has_ending(file);
}

bool FilePrompt::has_ending(const Path& file) const {
    const std::string extension = lower_extension(file);
    return saves() && !extension.empty() &&
           (ending.ends_with(extension) || (draw_options && std::ranges::count(listed, extension) > 0));
}

Path FilePrompt::with_ending(Path file) const {
    const std::string typed = lower_extension(file);
    const bool has_first_half = ending.starts_with(typed + ".");  // As in "walk.scene".
    return file += has_ending(file) ? "" : ending.substr(has_first_half ? typed.size() : 0);
}

}  // namespace sinew
