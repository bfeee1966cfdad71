#include "app/shell/workspace/workspace.h"

namespace sinew {

Workspace::Workspace(const Features& all, std::function<void()> wake) : features(all), jobs(std::move(wake)) {
    document.on_event = [this](DocumentEvent event) {
        lists.reveals_clip = lists.reveals_clip || event == DocumentEvent::Rewound;
        if (event == DocumentEvent::JointSelected) {
            lists.reveals_joint = true;
            tab = open_tab().yields == Tab::Yields::ToJoint ? kJointTab : tab;
        }
        for (const auto& feature : features) {
            feature->on_event(*this, event);
        }
    };
}

void Workspace::update_features(double seconds) {
    activity = Activity::None;
    for (std::size_t i = 0; i < features.size() && document.is_open(); ++i) {
        features[i]->update(*this, seconds);
    }
}

bool Workspace::can_run(const Action& action) const {
    return action.needs == Needs::Nothing ||
           (document.is_open() && (action.needs == Needs::Character || document.timeline() != nullptr));
}

void Workspace::run(std::string_view id) const {
    if (const Action* action = offers.find_action(id); action != nullptr && can_run(*action)) {
        action->run();
    }
}

void Workspace::run_shortcut(Shortcut shortcut, bool is_repeat) const {
    for (const ActionGroup& group : offers.action_groups) {
        for (const Action& action : group.actions) {
            if (action.shortcut == shortcut && can_run(action) && (action.repeats || !is_repeat)) {
                action.run();
            }
        }
    }
}

const Tab& Workspace::open_tab() const {
    const auto found = std::ranges::find(offers.tabs, tab, &Tab::id);
    static const Tab kNone;
    return found != offers.tabs.end() ? *found : (offers.tabs.empty() ? kNone : offers.tabs.front());
}

const Page* Workspace::open_page() const {
    const auto found = std::ranges::find(offers.pages, page, &Page::id);
    return document.is_open() && found != offers.pages.end() && found->is_offered() ? &*found : nullptr;
}

}  // namespace sinew
