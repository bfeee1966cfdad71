#pragma once

#include "engine/face/face_pose.h"

namespace sinew {

/// The visemes that a character's maker gave it under names of its own. Those that are left out follow from
/// the vowels.
struct NamedMouth {
    std::map<Viseme, FacePose> poses;
    bool needs_jaw = false;  ///< The shapes move only the lips, and a joint opens the mouth.
};

/// Finds visemes among VRM's presets, or the shapes of MMD, Daz or Character Creator. Returns nothing unless
/// there is one for "aa".
std::optional<NamedMouth> find_named_mouth(const Character& character, const std::vector<FaceShape>& shapes);

}  // namespace sinew
