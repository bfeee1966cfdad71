#pragma once

#include <algorithm>
#include <deque>

#include "engine/open/open_files.h"

namespace sinew {

/// Undo and redo, by whole copies: a scene is small, and its character is shared.
class History {
public:
    struct Version {
        Scene scene;
        Sources sources;
        std::vector<Warning> warnings;  ///< Without those of the actor, which come and go with it.
    };

    void start(Version first);
    /// Adds a step of undo, and drops the steps that could be redone.
    void record(Version next);

    /// Brings the versions of the current character over to a new one, and drops the others. `now` takes the
    /// place of the current version.
    void carry_over(Version now, const std::function<void(Version&)>& update);
    /// Changes every version in place.
    void amend(const std::function<void(Version&)>& update) { std::ranges::for_each(versions_, update); }
    /// Takes the edits of retargeting since `done` out of the latest steps, and drops the steps that they
    /// were.
    void withdraw_retargeting(const Retargeting& done);

    [[nodiscard]] const Version& current() const { return versions_[at_]; }
    [[nodiscard]] bool can_step(int direction) const {
        return direction < 0 ? at_ > 0 : at_ + 1 < versions_.size();
    }
    /// Undoes with -1, and redoes with 1, if it can.
    const Version& step(int direction);

private:
    std::deque<Version> versions_;
    std::size_t at_ = 0;
};

void erase_warnings_of(const Actor& actor, std::vector<Warning>& warnings);

}  // namespace sinew
