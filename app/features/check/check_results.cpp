#include "app/features/check/check.h"

namespace sinew {
namespace {

/// To add or remove a speech is an edit of the scene, and no change in a file.
std::shared_ptr<const Actor> as_compared(const std::shared_ptr<const Actor>& actor, const Actor& other) {
    const bool speak_alike =
        std::ranges::equal(actor->assembly.lip_sync.speeches, other.assembly.lip_sync.speeches, {},
                           &Speech::name, &Speech::name);
    return speak_alike || !actor->assembly.silent ? actor : actor->assembly.silent;
}

}  // namespace

bool CheckResults::drop_if_stale(const Document& document) {
    if (actor_.lock() == document.scene.actor && former_.lock() == document.former_version &&
        checked_policy_ == policy) {
        return false;
    }
    actor_ = document.scene.actor;
    former_ = document.former_version;
    checked_policy_ = policy;
    findings.reset();
    changes.reset();
    job_.drop();
    return true;
}

void CheckResults::update(Workspace& workspace) {
    drop_if_stale(workspace.document);
    if (!job_ && workspace.document.former_version && !changes) {
        start_diff(workspace);
    } else if (!job_ && workspace.tab == kCheckTab && !findings) {
        start_check(workspace);
    }
}

void CheckResults::start_diff(Workspace& workspace) {
    const auto work = [actor = actor_.lock(), former = former_.lock()](Job& job) {
        return diff(as_compared(former, *actor), as_compared(actor, *former),
                    [&] { return !job.is_cancelled(); });
    };
    job_ = workspace.jobs.start({}, work, [this, &workspace](const Result<std::vector<Change>>& result) {
        if (!drop_if_stale(workspace.document)) {
            changes = result ? *result : std::vector{Change{.message = result.error().message()}};
            announce_changes(workspace);
        }
    });
}

void CheckResults::start_check(Workspace& workspace) {
    const auto work = [actor = actor_.lock(), rules = policy](Job& job) {
        return check(actor, rules, [&] { return !job.is_cancelled(); });
    };
    job_ = workspace.jobs.start({}, work, [this](const Result<std::vector<Finding>>& result) {
        findings =
            result ? *result : std::vector{Finding{"unreadable", Severity::Error, result.error().message()}};
    });
}

void CheckResults::announce_changes(Workspace& workspace) const {
    if (std::optional<Notice>& notice = workspace.document.notice; notice && notice->tells_of_reload) {
        const std::string many =
            fmt::format(" The Check panel lists {}.", counted(changes->size(), "change"));
        const std::string none = compares_all_that_was_read ? " Nothing changed." : "";
        notice->text +=
            changes->empty() ? none : (changes->size() == 1 ? " " + changes->front().message : many);
    }
    if (!changes->empty() && workspace.tab == kJointTab && !workspace.document.selection.joint) {
        workspace.tab = kCheckTab;
    }
}

}  // namespace sinew
