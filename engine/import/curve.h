#pragma once

#include <cstdint>
#include <vector>

// Animation curves (F-curves), as FBX and Collada store them.
namespace sinew::curves {

/// The interpolation from one keyframe to the next.
enum class Segment : std::uint8_t { Hold, JumpAtOnce, Line, Bezier };

/// One side of a key's tangent.
struct Handle {
    double slope = 0.0;         ///< Per second.
    double weight = 1.0 / 3.0;  ///< The share of the segment's time that the handle spans.
};

struct Key {
    double time = 0.0;  ///< Seconds on the file's timeline.
    double value = 0.0;
    Segment segment = Segment::Line;
    Handle in;
    Handle out;
};

/// Pre- and post-infinity: what a curve does before its first keyframe or after its last.
struct Extrapolation {
    enum class Mode : char {
        Hold = 'C',
        KeepSlope = 'K',
        Repeat = 'R',
        RepeatWithOffset = 'A',
        Mirror = 'M'
    };

    Mode mode = Mode::Hold;
    double repetitions = 0.0;  ///< May be infinite. After them the curve holds.

    [[nodiscard]] bool cycles() const { return mode != Mode::Hold && mode != Mode::KeepSlope; }
};

/// One number over time, exactly as the artist's graph editor showed it.
struct Curve {
    std::vector<Key> keys;  ///< By increasing time. A curve without keys must not be evaluated.
    Extrapolation before;
    Extrapolation after;
    bool lost_keys = false;  ///< Some keys were out of order or not numbers, and were dropped.
};

double evaluate(const Curve& curve, double time);

bool is_constant(const Curve& curve);

/// Whether the value may change from one instant to the next.
bool may_jump(const Curve& curve);

/// Whether each segment is a line or an unweighted cubic that spans less than 45 units, such as degrees.
bool is_gentle(const Curve& curve);

/// Appends the times within [start, stop] at which the curve has a key, or the repeat of one. Returns the
/// time up to which the list is complete: `stop`, unless a short cycle repeats through a very long take.
double append_key_times(const Curve& curve, double start, double stop, std::vector<double>& times);

}  // namespace sinew::curves
