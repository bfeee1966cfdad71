#pragma once

#include "engine/face/face_pose.h"

namespace sinew {

enum class MouthDriver : std::uint8_t { Automatic, Visemes, Arkit, Jaw };
inline constexpr std::array<std::string_view, 4> kMouthDriverWords = {"auto", "visemes", "arkit", "jaw"};

/// What the user has said about how the character's mouth makes each viseme.
struct MouthSettings {
    MouthDriver driver = MouthDriver::Automatic;
    std::map<Viseme, FacePose> poses;  ///< These override the driver's poses.

    bool operator==(const MouthSettings&) const = default;
};

struct MouthMap {
    MouthDriver driver = MouthDriver::Automatic;  ///< What was found; `Automatic` if nothing was.
    std::array<FacePose, kVisemeCount> poses;
};

/// Maps the visemes to the character's viseme shapes, or else its ARKit shapes, or else its jaw joint.
MouthMap make_mouth_map(const Character& character, const MouthSettings& settings);

}  // namespace sinew
