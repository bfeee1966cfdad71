#pragma once

#include <deque>
#include <mutex>

#include "engine/animation/clip_study.h"

namespace sinew {

/// A character's clips, ready to play. Any thread may use it. The character must outlive it.
class ClipLibrary {
public:
    explicit ClipLibrary(const Character& character);

    [[nodiscard]] const Character& character() const { return character_; }
    [[nodiscard]] const Pose& rest_pose() const { return rest_pose_; }
    [[nodiscard]] const Body& body() const { return body_; }
    [[nodiscard]] const ClipSampler& sampler(std::size_t clip) const { return samplers_[clip]; }
    /// Made when it is first asked for, since that plays the clip through.
    [[nodiscard]] const ClipStudy& study(std::size_t clip) const;

private:
    struct LazyStudy {
        std::once_flag is_made;
        std::optional<ClipStudy> study;
    };

    const Character& character_;
    Pose rest_pose_;
    Body body_;
    std::vector<ClipSampler> samplers_;
    mutable std::deque<LazyStudy> studies_;
};

}  // namespace sinew
