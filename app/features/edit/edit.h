#pragma once

#include "app/cli/command_line.h"
#include "app/shell/workspace/workspace.h"
#include "engine/scene/clip_editing.h"

namespace sinew {

constexpr std::string_view kEditTab = "edit";

void add_edit_flags(CommandLine& line);

/// Carries out the window's edits. Those that may be slow run as a job, and reach the scene when it is done.
class ClipEditor {
public:
    using Change = std::function<void(MotionEdit&)>;

    /// The selected clips, without speeches.
    static std::vector<std::size_t> targets(const Document& document);
    /// The clip's edit as the user has set it, which a job may still be working on.
    [[nodiscard]] MotionEdit motion_of(const Document& document, std::size_t clip) const;
    [[nodiscard]] bool is_busy() const { return static_cast<bool>(job_); }
    [[nodiscard]] bool is_searching() const { return job_ && !wanted_; }

    /// With a `deed`, such as "Closed the loop of", a notice then gives the first clip's figures.
    void change(Workspace& workspace, std::span<const std::size_t> clips, const Change& change,
                const std::string& deed = {});
    /// Each selected clip gets a copy that is its best loop, closed. The timeline's range limits the search.
    void find_loops(Workspace& workspace);
    /// Copies the timeline's range of the clip that plays.
    void copy_range(Workspace& workspace);
    void rename(Workspace& workspace, std::size_t clip, const std::string& name);
    void delete_copy(Workspace& workspace, std::size_t clip);

    float shortest_loop = static_cast<float>(LoopSearch().least_seconds);
    bool focuses_name = false;  ///< The panel gives the keyboard to the name, and clears this.

private:
    /// `edit` changes the clip edits of a copy of the scene, in the background. `then` follows when they
    /// show.
    void start(Workspace& workspace, const char* verb, const std::function<void(Scene&, Job&)>& edit,
               const std::function<void()>& then);
    /// Carries out at once what a job was doing.
    void settle(Document& document);

    JobHandle job_;
    std::optional<ClipEdits> wanted_;
};

void draw_edit_panel(Workspace& workspace, ClipEditor& editor);

}  // namespace sinew
