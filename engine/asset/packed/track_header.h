#pragma once

#include <optional>

#include "engine/asset/packed/slot.h"
#include "engine/core/bits.h"

namespace sinew {

/// How a track is coded. `Waves` is transform coding by the discrete sine transform (DST): see waves.h.
enum class Coding : std::uint8_t { Constant, Step, Linear, Spline, Waves };

enum class Precision : std::uint8_t {
    Float,
    Sixteen,   ///< Range-reduced 16-bit quantization; a rotation is its smallest three in 48 bits.
    Variable,  ///< Variable bit rate: a point of the track's `Chart`, with the bits that each channel needs.
};

enum class Timing : std::uint8_t { EveryFrame, Frames, Ticks };

constexpr unsigned kWidestLevel = 24;
constexpr int kUnitStepCode = 160;

/// The quantization step of a code. Four codes make an octave, and `kUnitStepCode` gives 1.
float step_of(int code);

/// A uniform quantizer for one channel. A "level" is a quantized value.
struct Ladder {
    float origin = 0.0F;
    float step = 0.0F;
    std::uint8_t width = 0;  ///< The bits of a level.
    // What variable precision stores in place of the two floats.
    std::uint8_t step_code = 0;
    std::int32_t steps_to_origin = 0;
    bool has_waves = false;

    static Ladder variable(int step_code, std::int32_t steps_to_origin, unsigned width);

    [[nodiscard]] float value_of(float level) const { return origin + step * level; }
    /// Quantizes `value` to the nearest level.
    [[nodiscard]] std::uint32_t level_of(float value) const;
};

/// A rotation quantized to about half a degree, in 26 bits: which component is largest, and the ratios of the
/// others to it.
struct CoarseTurn {
    std::uint32_t bits = 0;

    static CoarseTurn nearest(const glm::quat& rotation);
    [[nodiscard]] glm::quat rotation() const;
};

/// How one track of a compressed clip is stored.
struct TrackHeader {
    Slot slot;
    Coding coding = Coding::Constant;
    Precision precision = Precision::Float;
    std::optional<CoarseTurn> centre;  ///< The centre of a rotation's chart. Unset is the rest rotation.
    std::optional<CoarseTurn> axes;    ///< The chart's axes. Unset are the joint's own.
    std::array<Ladder, 3> ladders;
    Timing timing = Timing::EveryFrame;
    std::uint32_t key_count = 1;
    bool loops = false;  ///< A spline then has one tangent at both of its ends.
    /// A DST-coded track is then interpolated between frames by a cubic, and not linearly.
    bool is_curved = false;

    [[nodiscard]] bool has_chart() const { return precision == Precision::Variable; }
    [[nodiscard]] bool holds_quaternions() const { return slot.part == Part::Rotation && !has_chart(); }
    [[nodiscard]] unsigned time_bits(std::uint32_t spans) const;
};

// These write and read all of a header but its slot. Reading throws `Failure` on invalid data.
void write_header(TrackHeader header, std::uint32_t spans, BitWriter& bits);
TrackHeader read_header(Slot slot, std::uint32_t spans, BitReader& bits);

/// Throws the `Failure` of a damaged clip unless `holds` is true.
void require_sound(bool holds, const char* what);

}  // namespace sinew
