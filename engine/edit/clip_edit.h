#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What the user has done to clips, as plain data. The files that they came from never change.
namespace sinew {

/// Both are included, and are numbers of the artist's timeline.
struct FrameRange {
    std::int32_t first = 0;
    std::int32_t last = 0;

    bool operator==(const FrameRange&) const = default;
};

constexpr float kSlowestSpeed = 0.05F;
constexpr float kFastestSpeed = 20.0F;
constexpr double kHighestFps = 1000.0;

/// The changes to a clip's motion. They apply in the order in which they stand here.
struct MotionEdit {
    std::optional<FrameRange> frames;
    bool mirrors = false;
    bool mends_flips = false;
    float smoothing = 0.0F;  ///< From 0 to 1.
    /// The new length is rounded to whole frames.
    float speed = 1.0F;
    std::optional<double> fps;
    bool faces_forward = false;  ///< It starts at the origin, facing as the character does.
    bool closes_loop = false;
    bool locks_feet = false;

    bool operator==(const MotionEdit&) const = default;
};

struct ClipEdit {
    std::string clip;      ///< The name that it has with no edits.
    std::string name;      ///< Empty keeps that.
    bool is_copy = false;  ///< The result is a new clip, and the old one stays.
    MotionEdit motion;

    bool operator==(const ClipEdit&) const = default;
};

using ClipEdits = std::vector<ClipEdit>;

/// What an edit has measured. Each part is set if its step has run. Lengths are in metres.
struct EditReport {
    struct Smoothing {
        float mean = 0.0F;  ///< How far the bones have moved.
        float most = 0.0F;
        std::string joint;  ///< The one that has moved most,
        long frame = 0;     ///< and when.
    };
    struct Mending {
        float before = 0.0F;
        float after = 0.0F;
    };
    struct Facing {
        float degrees = 0.0F;   ///< To the left.
        float distance = 0.0F;  ///< From where it started.
    };
    struct Feet {
        Mending slide;  ///< The furthest that a planted foot gets from where it landed.
        std::size_t contacts = 0;
    };

    std::optional<std::size_t> flips;
    std::optional<Smoothing> smoothing;
    std::optional<Facing> facing;
    std::optional<Mending> seam;  ///< The furthest that a bone jumps from the last frame to the first.
    std::optional<Feet> feet;
    std::vector<std::string> problems;  ///< What could not be done, as whole sentences.
    bool lacks_frames = false;          ///< The clip has none of its range, and so is whole.
};

}  // namespace sinew
