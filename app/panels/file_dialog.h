#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// Browses for a character to open, or for clips to add.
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

    void enter(const Path& folder);
    void draw_place_bar();
    /// Returns whether a file was double-clicked.
    bool draw_entries(float height);
    void choose(std::size_t index);
    /// What was typed, or else what is chosen in the list. Typing a folder enters it.
    std::vector<Path> take_answer();

    bool was_open_ = false;
    bool wants_focus_ = false;
    bool shows_all_files_ = false;
    Path folder_;
    std::vector<Entry> entries_;
    std::size_t last_clicked_ = 0;
    std::string typed_;
    std::string problem_;
};

}  // namespace sinew
