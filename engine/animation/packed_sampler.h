#pragma once

#include "engine/animation/pose.h"
#include "engine/asset/packed/packed_clip.h"

namespace sinew {

glm::vec4 value_in(const Pose& pose, Slot slot);
void set_value(Pose& pose, Slot slot, const glm::vec4& value);

/// The headers of up to sixteen tracks of waves, with a lane for each.
struct alignas(64) WaveGroup {
    template <class T>
    using Lanes = std::array<T, Pose::kLanes>;

    struct Channel {
        Lanes<float> origin;
        Lanes<float> step;
        Lanes<std::int32_t> position;  ///< Of its level, within a row of ends.
        Lanes<std::int32_t> mask;
    };

    std::array<Channel, 3> channels;
    std::array<Lanes<float>, 16> charts;  ///< Their matrices, by columns.
    Lanes<float> curvature;
    Lanes<Slot> slots;
    std::size_t size;
    /// A channel that has waves.
    struct Waving {
        std::uint8_t place;  ///< Sixteen times the channel, plus the lane.
        bool is_curved;
    };
    std::array<Waving, 3 * Pose::kLanes> waving;  ///< As the blocks order them.
    std::size_t waving_count;
};

/// Plays a compressed clip straight from its bytes.
class PackedSampler {
public:
    PackedSampler(const Character& character, const Clip& clip);

    /// Sets the tracks that move, with SIMD for the waves.
    void sample_moving(double time, Pose& pose) const;
    /// Sets all that the clip stores, in plain code.
    void sample_all(double time, Pose& pose) const;

private:
    void add_waves(const PackedTrack& track);
    void sample_waves(const WavePlace& place, Pose& pose) const;

    PackedClip packed_;
    std::vector<std::uint32_t> keyed_;
    std::vector<WaveGroup> groups_;
};

}  // namespace sinew
