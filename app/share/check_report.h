#pragma once

#include "engine/check/check.h"
#include "engine/render/context.h"

namespace sinew {

/// One HTML page that needs no other file: each checked file, with a picture of it and of its findings.
class CheckReport {
public:
    /// Without OpenGL it has no pictures, and says so.
    CheckReport();

    /// `actor` is null for a file that could not be read.
    void add(const Path& file, const std::shared_ptr<const Actor>& actor,
             const std::vector<Finding>& findings);

    [[nodiscard]] std::string html(std::string_view summary) const;

private:
    Result<std::unique_ptr<HeadlessContext>> context_;
    std::string contents_;
    std::string sections_;
    int files_ = 0;
};

}  // namespace sinew
