#pragma once

#include "app/document/jobs.h"
#include "app/shell/view/view.h"
#include "app/shell/workspace/clip_filter.h"
#include "app/shell/workspace/dialog.h"
#include "app/shell/workspace/feature.h"
#include "app/shell/workspace/offers.h"

namespace sinew {

/// What is to be loaded next: files, the steps of features, or both.
struct PendingLoad {
    std::optional<LoadRequest> files;
    std::vector<LoadStep> steps;
};

/// What actions ask of the outliner, the clip list and the ruler. Each clears the request that it has met.
struct ListState {
    bool reveals_joint = false;
    bool reveals_clip = false;
    bool focuses_search = false;
    std::optional<std::size_t> names_marker;
};

/// The document, and what the window has around it. It holds no state of any feature, and needs no window.
/// Opening and saving are in file_requests.h.
struct Workspace {
    /// `wake` makes the main loop run, from any thread.
    explicit Workspace(
        const Features& all, std::function<void()> wake = [] {});

    const Features& features;
    Offers offers;
    Document document;
    View view;
    Settings settings;
    std::string tab{kJointTab};
    std::string page;  ///< Empty while the bottom area is closed.
    /// The left and right pixel of the time axis, which the layout gives to the ruler and to the plots above
    /// it.
    glm::vec2 time_axis_ends{0.0F, 1.0F};
    Dialog dialog;
    ListState lists;
    ClipFilter clips;
    Activity activity = Activity::None;  ///< It is cleared before each `Feature::update`.
    float saved_height = 0.0F;           ///< It is the character's, in its saved pose, in metres.
    bool wants_to_quit = false;
    std::optional<PendingLoad> next_load;
    JobHandle load;
    Jobs jobs;

    /// Call it in each frame, before the pose.
    void update_features(double seconds);
    [[nodiscard]] bool is_loading() const { return next_load || load; }

    [[nodiscard]] bool can_run(const Action& action) const;
    /// Runs the action, if there is one of this id and it can run.
    void run(std::string_view id) const;
    void run_shortcut(Shortcut shortcut, bool is_repeat) const;

    /// Returns the first tab if none has the id in `tab`, and an empty one if there are none.
    [[nodiscard]] const Tab& open_tab() const;
    /// Null while the bottom area is closed.
    [[nodiscard]] const Page* open_page() const;
};

}  // namespace sinew
