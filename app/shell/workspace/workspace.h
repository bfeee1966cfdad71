#pragma once

#include "app/document/jobs.h"
#include "app/shell/view/view.h"
#include "app/shell/workspace/dialog.h"
#include "app/shell/workspace/feature.h"
#include "app/shell/workspace/offers.h"

namespace sinew {

/// What is to be loaded next: files, the steps of features, or both.
struct PendingLoad {
    std::optional<LoadRequest> files;
    std::vector<LoadStep> steps;
};

/// What actions ask of the outliner and the clip list. Each clears the request that it has met.
struct ListState {
    std::string clip_search;
    bool reveals_joint = false;
    bool reveals_clip = false;
    bool focuses_search = false;

    [[nodiscard]] bool lists(const Clip& clip) const;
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
    Dialog dialog;
    ListState lists;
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

    /// Returns the first tab if none has the id in `tab`.
    [[nodiscard]] const Tab& open_tab() const;
};

}  // namespace sinew
