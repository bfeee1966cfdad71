#pragma once

#include "app/document/document.h"
#include "app/document/jobs.h"

namespace sinew {

/// Assembles the actor again in a job, whenever the scene's retargeting has been edited.
class BackgroundRetargeting {
public:
    /// Call it after `Document::commit`. If the job fails or is cancelled, the edit is taken back.
    void update(Document& document, Jobs& jobs);

private:
    JobHandle job_;
    std::weak_ptr<const Actor> from_;
    Retargeting wanted_;
};

}  // namespace sinew
