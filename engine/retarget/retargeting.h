#pragma once

#include <array>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <glm/vec3.hpp>

// How clips get onto a character, as the user edits it. Everything goes by name.
namespace sinew {

enum class RetargetMode : std::uint8_t {
    Automatic,  ///< All but an identical skeleton.
    Always,
    Never,  ///< Tracks bind by name, as they are.
};
inline constexpr std::array<std::string_view, 3> kRetargetWords = {"auto", "always", "never"};

/// Whose offsets the joints have while a clip plays.
enum class BoneLengths : std::uint8_t {
    Clip,
    Skeleton,  ///< The character's own, except for roots, hips, and helpers that move no skin.
};
inline constexpr std::array<std::string_view, 2> kBoneLengthWords = {"clip", "skeleton"};

/// What the user has said about one rig, by the names of slots. The rest is found.
struct RigMap {
    std::map<std::string, std::string> joints;  ///< An empty name leaves the slot empty.
    /// Added to the reference pose, in which the body faces +Z. Degrees about X, Y and Z.
    std::map<std::string, glm::vec3> turns;

    bool operator==(const RigMap&) const = default;
};

struct Retargeting {
    RetargetMode mode = RetargetMode::Automatic;
    bool plants_feet = true;
    RigMap character;
    std::vector<RigMap> sources;     ///< Each holds for every file of clips that has its joints.
    std::set<std::string> mirrored;  ///< The names of clips.
    BoneLengths bone_lengths = BoneLengths::Clip;

    bool operator==(const Retargeting&) const = default;
};

/// How a file's clips got onto the character.
enum class Binding : std::uint8_t {
    Direct,        ///< By name, as they are.
    Proportioned,  ///< By name, on the character's own bone lengths. For rigs that are no humanoids.
    Copied,        ///< Exactly, from the same rig with other names or axes.
    Retargeted,    ///< Through the generic humanoid.
    Unmapped,      ///< They move no joint.
};
inline constexpr std::array<std::string_view, 5> kBindingWords = {"direct", "proportioned", "copied",
                                                                  "retargeted", "unmapped"};

}  // namespace sinew
