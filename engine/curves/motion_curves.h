#pragma once

#include "engine/curves/series.h"
#include "engine/scene/scene.h"

// What joints and shapes do over time, as a graph editor shows it.
namespace sinew {

enum class CurvePart : std::uint8_t { Translation, Rotation, Scale, Shape };
inline constexpr std::array<std::string_view, 4> kCurvePartWords = {"translation", "rotation", "scale",
                                                                    "shape"};

/// A speed or an acceleration is one curve for each part: the length of a difference between samples.
enum class Derivative : std::uint8_t { Value, Speed, Acceleration };
inline constexpr std::array<std::string_view, 3> kDerivativeWords = {"value", "speed", "acceleration"};

struct CurveRequest {
    std::vector<std::uint32_t> joints;
    std::vector<std::uint32_t> shapes;  ///< Their properties.
    bool is_in_world = false;           ///< Along the engine's axes. Local curves are along the file's.
    bool has_quaternions = false;       ///< In place of Euler angles.
    Derivative derivative = Derivative::Value;

    bool operator==(const CurveRequest&) const = default;
};

struct CurveId {
    static constexpr int kLength = -1;

    std::uint32_t target = 0;  ///< The joint or the property.
    CurvePart part = CurvePart::Translation;
    int axis = kLength;  ///< X, Y, Z or W.

    bool operator==(const CurveId&) const = default;
};

struct MotionCurve {
    CurveId id;
    std::string unit;  ///< Such as "cm", "°" or "cm/s". Lengths are in the unit of the character's file.
    Series series;
    bool moves = false;  ///< Whether the value changes by more than rounding does.
};

/// The shortest turn from one rotation to another: its axis times its angle.
glm::vec3 degrees_between(const glm::quat& from, const glm::quat& to);

/// What `evaluate` gives, with all that the scene does. Throws `Failure`, as `for_each_sample` does.
std::vector<MotionCurve> sample_curves(Scene scene, const CurveRequest& request, const SampleGrid& grid,
                                       const KeepGoing& keep_going = {});

/// The same curves of one clip as its own file has it, on its own rig, looping. A joint that has no
/// counterpart there has none.
std::vector<MotionCurve> sample_source_curves(const Actor& actor, std::size_t clip,
                                              const CurveRequest& request, const SampleGrid& grid,
                                              const KeepGoing& keep_going = {});

}  // namespace sinew
