#pragma once

#include "engine/animation/pose.h"
#include "engine/asset/packed/packed_clip.h"

namespace sinew {

glm::vec4 value_in(const Pose& pose, Slot slot);
void set_value(Pose& pose, Slot slot, const glm::vec4& value);

/// The headers of up to sixteen DST-coded tracks, as a structure of arrays for SIMD.
struct alignas(64) WaveGroup {
    static constexpr std::size_t kChannels = 3 * Pose::kLanes;

    // For each channel, track by track.
    std::array<float, kChannels> origins;
    std::array<float, kChannels> steps;
    std::array<std::uint32_t, kChannels> positions;  ///< The bit offset of its value in a row of block ends.
    std::array<std::uint32_t, kChannels> masks;

    // For each track.
    std::array<std::array<float, Pose::kLanes>, 16> charts;  ///< The matrices of the charts, column-major.
    std::array<float, Pose::kLanes> curvature;
    std::array<Slot, Pose::kLanes> slots;
    std::size_t size;

    /// A channel that has DST coefficients.
    struct Waving {
        std::uint8_t channel;
        bool is_curved;
    };
    std::array<Waving, kChannels> waving;
    std::size_t waving_count;
};

/// Plays a compressed clip straight from its bytes.
class PackedSampler {
public:
    PackedSampler(const Character& character, const Clip& clip);

    /// Sets the animated tracks, with SIMD for the inverse DST.
    void sample_moving(double time, Pose& pose) const;
    /// Sets every track that the clip stores. This is the scalar reference.
    void sample_all(double time, Pose& pose) const;

private:
    void add_waves(const PackedTrack& track);
    void sample_waves(double place, Pose& pose) const;

    PackedClip packed_;
    std::vector<std::uint32_t> keyed_;
    std::vector<WaveGroup> groups_;
};

}  // namespace sinew
