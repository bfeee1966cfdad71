#pragma once

#include "engine/check/check.h"
#include "engine/check/diff/diff.h"

namespace sinew {

/// What the Check panel shows. The lists are unset while they are being worked out.
struct Inspection {
    Policy policy;
    std::optional<std::vector<Finding>> findings;

    std::shared_ptr<const Actor> former;  ///< The character before the last reload; or null.
    std::optional<std::vector<Change>> changes;
    bool shows_ghost = true;
    /// Not so after a reload of an attachment, or of a texture that came or went.
    bool compares_all_that_was_read = true;
};

}  // namespace sinew
