#pragma once

#include <memory>

#include "engine/animation/clip_table.h"

namespace sinew {

class PackedSampler;

/// A clip made ready to play on its character. It is immutable, and any number of instances may share it.
/// The clip must outlive it.
class ClipSampler {
public:
    ClipSampler(const Character& character, const Clip& clip);

    /// Overwrites all of `pose`. Before its start and after its end the clip holds.
    void sample(double time, Pose& pose) const;
    /// The same in plain code, one track at a time.
    void sample_tracks(double time, Pose& pose) const;

    /// What it holds beside the clip.
    [[nodiscard]] std::size_t table_bytes() const {
        return table_ ? table_->coefficients.size() * sizeof(float) : 0;
    }

private:
    void sample_properties(double time, Pose& pose) const;

    const Clip* clip_;
    Pose
        still_;  ///< The rest pose under each track's first key. So a constant track costs nothing to sample.
    std::optional<ClipTable> table_;
    std::shared_ptr<const PackedSampler> packed_;  ///< For a compressed clip, which has no table.
    std::vector<const Track<float>*> moving_properties_;
};

}  // namespace sinew
