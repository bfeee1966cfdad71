#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// Browses for a character or scene to open, for clips to add, or for where to save.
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
    [[nodiscard]] bool saves() const;
    /// Whether it is named as what is being saved must be.
    [[nodiscard]] bool has_ending(const Path& path) const;
    /// Adds the extension, and has the user confirm a file that exists. Empty until they have.
    Path confirm_saving(const Workspace& workspace, Path path);

    Dialog purpose_ = Dialog::None;
    bool wants_focus_ = false;
    bool shows_all_files_ = false;
    Path folder_;
    std::vector<Entry> entries_;
    std::size_t last_clicked_ = 0;
    std::string typed_;
    std::string ending_;  ///< Of the name of what is saved.
    std::string problem_;
    Path to_replace_;
};

}  // namespace sinew
