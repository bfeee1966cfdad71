#pragma once

#include <functional>
#include <variant>

#include "engine/import/import.h"
#include "engine/scene/map_file.h"
#include "engine/scene/scene_file.h"

namespace sinew {

/// Those of characters, clips, scenes and retargeting maps.
std::vector<std::string> endings_that_open();

/// Asks for files to open, or with an `ending` for where to save one.
struct FilePrompt {
    std::string title;
    std::string verb;  ///< On the button that confirms.
    std::string hint;
    /// It is given at least one file, and to save just one.
    std::function<void(const std::vector<Path>&)> on_answer;
    std::vector<std::string> listed = endings_that_open();  ///< The extensions of the files that are shown.
    std::string ending;  ///< Such as ".scene.json". It is added to a name that lacks it.
    std::string name;    ///< The name that is proposed. Empty is the character's.
    /// Draws one more row, which may change the ending. A name may then have any ending that is listed.
    std::function<void(std::string& ending)> draw_options;
    bool is_new = true;  ///< The dialog clears it once it has opened.

    [[nodiscard]] bool saves() const { return !ending.empty(); }
    [[nodiscard]] bool lists(const Path& file) const;
    /// Whether the name has the extension that the saved file needs.
    [[nodiscard]] bool has_ending(const Path& file) const;
    [[nodiscard]] Path with_ending(Path file) const;
};

inline FilePrompt save_prompt(std::string title, std::string hint, std::string ending,
                              std::function<void(const Path&)> save) {
    return {.title = std::move(title),
            .verb = "Save",
            .hint = std::move(hint),
            .on_answer = [save = std::move(save)](const std::vector<Path>& paths) { save(paths.front()); },
            .ending = std::move(ending)};
}

struct UnsavedQuestion {
    std::function<void()> then;  ///< What would drop the unsaved work.
};

struct ShortcutSheet {};

struct CommandPalette {
    std::string search;
    int row = 0;
};

/// At most one is open at a time.
using Dialog = std::variant<std::monostate, FilePrompt, UnsavedQuestion, ShortcutSheet, CommandPalette>;

}  // namespace sinew
