#pragma once

#include "engine/animation/clip_study.h"
#include "engine/core/lazy.h"

namespace sinew {

/// A thread-safe cache of the samplers and analyses of a character's clips. The character must outlive it.
class ClipLibrary {
public:
    /// Each entry of `stand_ins` that is not null replaces the clip with its index, and must outlive the
    /// library.
    explicit ClipLibrary(const Character& character, std::vector<const Clip*> stand_ins = {});

    [[nodiscard]] const Character& character() const { return character_; }
    [[nodiscard]] const Pose& rest_pose() const { return *rest_pose_; }
    [[nodiscard]] const Body& body() const { return body_; }
    // Each of these is computed on first use and cached, since it goes through the whole clip.
    [[nodiscard]] const ClipSampler& sampler(std::size_t clip) const {
        return samplers_[clip].get([&] { return ClipSampler(character_, *clips_[clip], rest_pose_); });
    }
    [[nodiscard]] const ClipStudy& study(std::size_t clip) const;

private:
    const Character& character_;
    std::vector<const Clip*> clips_;
    std::shared_ptr<const Pose> rest_pose_;
    Body body_;
    std::vector<Lazy<ClipSampler>> samplers_;
    std::vector<Lazy<ClipStudy>> studies_;
};

}  // namespace sinew
