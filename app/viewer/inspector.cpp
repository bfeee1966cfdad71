#include "app/viewer/inspector.h"

#include <fmt/core.h>

#include "engine/core/text.h"

namespace sinew {
namespace {

/// To add or remove a speech is an edit of the scene, and no change in a file.
std::shared_ptr<const Actor> as_compared(const std::shared_ptr<const Actor>& actor, const Actor& other) {
    const bool speak_alike =
        std::ranges::equal(actor->assembly.lip_sync.speeches, other.assembly.lip_sync.speeches, {},
                           &Speech::name, &Speech::name);
    return speak_alike || !actor->assembly.silent ? actor : actor->assembly.silent;
}

void announce(Workspace& workspace) {
    const std::vector<Change>& changes = *workspace.inspection.changes;
    if (workspace.notice && workspace.notice->tells_of_reload) {
        workspace.notice->text +=
            changes.empty()
                ? (workspace.inspection.compares_all_that_was_read ? " Nothing changed." : "")
                : (changes.size() == 1
                       ? " " + changes.front().message
                       : fmt::format(" The Check panel lists {}.", counted(changes.size(), "change")));
    }
    if (!changes.empty() && workspace.tab == SideTab::Joint && !workspace.view.selected_joint) {
        workspace.tab = SideTab::Check;
    }
}

}  // namespace

bool Inspector::update(Workspace& workspace) {
    Inspection& inspection = workspace.inspection;
    if (actor_.lock() != workspace.scene.actor || former_.lock() != inspection.former ||
        policy_ != inspection.policy) {
        actor_ = workspace.scene.actor;
        former_ = inspection.former;
        policy_ = inspection.policy;
        inspection.findings.reset();
        inspection.changes.reset();
        is_stale_ = true;
    }
    const bool has_news = is_busy() && has_ended_;
    if (Inspection result = has_news ? result_.get() : Inspection(); result.changes && !is_stale_) {
        inspection.changes = std::move(result.changes);
        announce(workspace);
    } else if (result.findings && !is_stale_) {
        inspection.findings = std::move(result.findings);
    }
    const bool compares = inspection.former && !inspection.changes;
    if (!is_busy() && workspace.is_open() &&
        (compares || (workspace.tab == SideTab::Check && !inspection.findings))) {
        start(workspace, compares);
    }
    return has_news;
}

void Inspector::start(const Workspace& workspace, bool compares) {
    is_stale_ = has_ended_ = false;
    result_ = std::async(std::launch::async, [this, compares, actor = workspace.scene.actor,
                                              former = workspace.inspection.former, policy = policy_] {
        const auto goes_on = [this] { return !is_stale_; };
        Inspection result;
        try {
            if (compares) {
                result.changes = diff(as_compared(former, *actor), as_compared(actor, *former), goes_on);
            } else {
                result.findings = check(actor, policy, goes_on);
            }
        } catch (const std::bad_alloc&) {
            const char* message = "There is not enough memory to finish. Close some programs, and reload.";
            if (compares) {
                result.changes.emplace().push_back({.message = message});
            } else {
                result.findings.emplace().push_back({"unreadable", Severity::Error, message});
            }
        }
        has_ended_ = true;
        wake_();
        return result;
    });
}

void go_to(Workspace& workspace, const Place& place) {
    if (place.clip) {
        workspace.select_clip(place.clip);
        workspace.fader.end();
        workspace.transport.head = {.time = place.time};
    }
    workspace.select_joint(place.joint);
    workspace.view.marked = place;
    workspace.requests.framing = Framing::Marked;
}

}  // namespace sinew
