#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// Shows the workspace's `FilePrompt` where the system has no dialog of its own.
class FileDialog {
public:
    void draw(Workspace& workspace);

private:
    struct Entry {
        std::string name;
        bool is_folder = false;
        std::uintmax_t bytes = 0;
        bool is_chosen = false;
    };

    void begin(const Workspace& workspace);
    void enter(const Path& folder);
    void draw_place_bar();
    /// Returns whether a file was double-clicked.
    bool draw_entries(float height);
    /// The entries that have what was typed in their names, or all if it is a path or a name to save as.
    [[nodiscard]] std::vector<std::size_t> listed() const;
    void choose(std::size_t index);
    /// What is chosen in the list, or else what was typed. A folder is entered instead.
    std::vector<Path> take_answer();
    /// Adds the extension, and has the user confirm a file that exists. Empty until they have.
    Path confirm_saving(const Document& document, Path path);

    FilePrompt prompt_;
    bool has_prompt_ = false;
    bool wants_focus_ = false;
    bool shows_all_files_ = false;
    Path folder_;
    std::vector<Entry> entries_;
    std::size_t last_clicked_ = 0;
    std::string typed_;
    std::string problem_;
    Path to_replace_;
};

}  // namespace sinew
