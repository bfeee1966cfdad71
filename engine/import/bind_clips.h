#pragma once

#include "engine/asset/character.h"

namespace sinew {

/// For each joint of `source`, the joint of `target` with its name, or `kNoJoint`. Exact names are matched
/// first, and then names without their namespaces; joints that share a name are paired in order.
std::vector<std::int32_t> match_joints(const Skeleton& source, const Skeleton& target);

/// The fraction of the joints that `source`'s clips move which `target` has too, from 0 to 1.
float bindable_share(const Character& source, const Skeleton& target);

/// Appends the clips of `source`, which came from the file `source_name`, to `target`. Tracks that bind to
/// nothing are dropped with a warning.
void bind_clips(const Character& source, const std::string& source_name, Character& target);

/// What a file adds to a character.
struct BoundClips {
    std::vector<Clip> clips;  ///< Under the file's own names.
    std::vector<Warning> warnings;

    void warn(std::string rule, std::string message) {
        warnings.push_back({std::move(rule), std::move(message)});
    }
};

// The two halves of `bind_clips`. The first does not look at the target's clips, so files can be bound at the
// same time. The second renames a clip whose name is taken.
BoundClips bind_apart(const Character& source, const std::string& source_name, const Character& target);
void append_clips(BoundClips bound, Character& target);

}  // namespace sinew
