#pragma once

#include <memory>

#include "engine/animation/pose.h"
#include "engine/asset/packed/packed_clip.h"

namespace sinew {

glm::vec4 value_in(const Pose& pose, Slot slot);

inline void set_value(Pose& pose, Slot slot, const glm::vec4& value) {
    if (slot.part == Part::Rotation) {
        pose.set_rotation(slot.target, to_rotation(value));
    } else if (slot.part == Part::Translation) {
        pose.set_translation(slot.target, value);
    } else if (slot.part == Part::Scale) {
        pose.set_scale(slot.target, value);
    } else {
        pose.properties()[slot.target] = value.x;
    }
}

/// Eight numbers in a row of a pose, of which some are constants of a clip, and the others rest values.
struct PosePatch {
    std::array<float, 8> values;
    std::uint32_t place : 24;
    std::uint32_t constants : 8;  ///< A bit for each value.
};

/// Copies the joints of `rest` into a pose of the same character, and lays the patches over them.
void copy_patched(const Pose& rest, std::span<const PosePatch> patches, Pose& pose);

struct WaveTable;

/// Plays a compressed clip. Its DST coefficients stay quantized, and its keyframes are unpacked.
class PackedSampler {
public:
    PackedSampler(const Character& character, const Clip& clip);

    /// Overwrites all of a pose of the character. `rest` is its rest pose.
    void sample(double time, const Pose& rest, Pose& pose) const;
    /// Sets the animated tracks.
    void sample_moving(double time, Pose& pose) const;
    /// Sets every track that the clip stores.
    void sample_all(double time, Pose& pose) const;

    /// The memory that it holds.
    [[nodiscard]] std::size_t bytes() const;

private:
    PackedSampler(const PackedClip& packed, const Pose& rest);

    struct Keyed {
        TrackCodec codec;
        std::vector<Key> keys;
    };

    void keep_constants(const PackedClip& packed, const Pose& rest);

    FrameGrid grid_;
    std::vector<PosePatch> patches_;
    std::vector<std::pair<std::uint32_t, float>> constant_properties_;
    std::vector<Keyed> keyed_;
    std::shared_ptr<const std::vector<WaveTable>> tables_;
};

/// The headers of up to sixteen DST-coded tracks. Sinew does not use it, and keeps it for programs that do.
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

}  // namespace sinew
