#pragma once

#include <memory>

#include "engine/animation/clip_table.h"

namespace sinew {

class PackedSampler;

/// A clip made ready to play on its character. It is immutable, and any number of instances may share it.
/// The clip must outlive it.
class ClipSampler {
public:
    /// `rest` is the character's rest pose, for the samplers of compressed clips to share.
    ClipSampler(const Character& character, const Clip& clip, std::shared_ptr<const Pose> rest = {});

    /// Overwrites all of `pose`. Before its start and after its end the clip holds.
    void sample(double time, Pose& pose) const;
    /// The scalar reference of `sample`, which interpolates one track at a time. That of a compressed clip is
    /// `PackedClip::decode`.
    void sample_tracks(double time, Pose& pose) const;

    /// The memory that the sampler uses in addition to the clip.
    [[nodiscard]] std::size_t table_bytes() const;

private:
    void sample_properties(double time, Pose& pose) const;

    const Clip* clip_;
    /// The rest pose overlaid with each track's first keyframe, so that constant tracks need no sampling.
    /// For a compressed clip it is the rest pose alone.
    std::shared_ptr<const Pose> still_;
    std::optional<ClipTable> table_;
    std::shared_ptr<const PackedSampler> packed_;  ///< For a compressed clip, which has no table.
    std::vector<const Track<float>*> moving_properties_;
};

}  // namespace sinew
