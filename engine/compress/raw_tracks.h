#pragma once

#include "engine/animation/clip_sampler.h"
#include "engine/compress/track_goal.h"

namespace sinew {

/// A slot of the clip that is being compressed.
struct RawTrack {
    std::vector<glm::vec4> values;  ///< At each moment. Empty for a property that the clip leaves alone.
    TrackManner manner;
};

/// Samples one track for each slot, in slot order. The values are those that the viewer plays.
std::vector<RawTrack> read_tracks(const Character& character, const Clip& clip);
/// The same at the moments of a grid, and not at the clip's frames. `sampler` plays the clip.
std::vector<RawTrack> read_tracks(const Character& character, const Clip& clip, const ClipSampler& sampler,
                                  const FrameGrid& grid, std::span<const Moment> moments);

/// A track's tolerance on its own, whatever its parents do: an ellipsoid around the raw value.
class LocalTolerance final : public Tolerance {
public:
    /// `reach` is the error in metres that a unit of the value makes, or for a scale its doubling.
    LocalTolerance(Part part, const RawTrack& track, float reach, float allowance);

    [[nodiscard]] float excess(std::uint32_t frame, const glm::vec4& value) const override {
        return spread(frame, track_.values[frame], value);
    }
    [[nodiscard]] float spread(std::uint32_t frame, const glm::vec4& first,
                               const glm::vec4& second) const override;

private:
    Part part_;
    const RawTrack& track_;
    float weight_;
    glm::vec4 least_scale_{1e-9F};
};

}  // namespace sinew
