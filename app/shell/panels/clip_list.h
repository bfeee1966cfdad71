#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// The clips, under their files where a file has several.
class ClipList {
public:
    void draw(Workspace& workspace);
    /// More than this it could not fill.
    static float most_height(const Workspace& workspace);

private:
    struct Entry {
        enum class Kind : std::uint8_t { SavedPose, File, Clip, Hidden };
        Kind kind = Kind::Clip;
        std::size_t clip = 0;   ///< A file's first.
        std::size_t count = 0;  ///< The clips under a file's heading, for it and for each of them; else 0.
    };

    void list_entries(Workspace& workspace);
    void draw_entry(Workspace& workspace, int index);
    void draw_clip(Workspace& workspace, int index);

    std::vector<Entry> entries_;
    std::optional<std::size_t> listed_version_;  ///< That of the `ClipFilter`, when they were listed.
    std::set<std::string> folded_;               ///< The names of files.
    std::function<void()>
        later_;  ///< What was picked may change the clips, so it waits until they are drawn.
};

}  // namespace sinew
