#pragma once

#include "engine/animation/clip_library.h"
#include "engine/animation/playback.h"

namespace sinew {

enum class RootMotionMode : std::uint8_t {
    Keep,     ///< As authored: a looping clip jumps back to its start.
    InPlace,  ///< The root stays on the origin.
    Travel,   ///< Root motion accumulates from loop to loop.
    /// As `Keep`, with the travel and the turn on a root joint. The clips are rewritten for it: see
    /// `with_edits`.
    RootJoint,
};

/// Whether the root's motion is taken out of the pose as it plays.
constexpr bool extracts_root(RootMotionMode mode) {
    return mode == RootMotionMode::InPlace || mode == RootMotionMode::Travel;
}

/// What path the root takes. All that it leaves out, such as the sway of the hips, stays in the pose.
enum class RootPath : std::uint8_t {
    Automatic,    ///< The first of the next three that keeps the character over its root.
    Line,         ///< At constant speed from the start to the end.
    LineAndTurn,  ///< The same along an arc, turning evenly.
    Frames,       ///< The root follows the root motion joint at every frame.
};

/// The names of the modes in files and flags.
inline constexpr std::array<std::string_view, 4> kRootMotionWords = {"keep", "in-place", "travel",
                                                                     "root-joint"};
inline constexpr std::array<std::string_view, 4> kRootPathWords = {"automatic", "line", "line-and-turn",
                                                                   "frames"};

struct RootMotionOptions {
    RootMotionMode mode = RootMotionMode::Keep;
    RootPath path = RootPath::Automatic;
    glm::bvec3 axes{true, false, true};  ///< Motion along the others stays in the pose.
    bool turns = true;

    bool operator==(const RootMotionOptions&) const = default;
};

/// The motion of one clip's synthetic root, on the ground under the character. The library must outlive it.
class RootTrack {
public:
    RootTrack(const ClipLibrary& library, std::size_t clip, const RootMotionOptions& options);

    /// The path that was chosen, which is never `Automatic`.
    [[nodiscard]] RootPath path() const { return path_; }
    /// The root's placement at a time within the clip.
    [[nodiscard]] Placement at(double time) const;
    /// The motion between two readings of a clock that runs on through the loops, as seen from the first.
    [[nodiscard]] Placement between(double from, double to, LoopMode mode) const;

    /// Moves a local pose of this clip as a whole.
    void move(const Placement& by, Pose& pose) const;

private:
    [[nodiscard]] Placement carrier_at(double share) const;
    [[nodiscard]] bool stays_under_carrier(float reach) const;

    const ClipStudy* study_;
    double duration_;
    RootMotionOptions options_;
    RootPath path_;
    Placement start_;
    Placement whole_;  ///< The root motion of the whole clip, relative to its start.
};

}  // namespace sinew
