#pragma once

#include <array>
#include <memory>

#include "engine/platform/files.h"
#include "engine/skinning/palette.h"

// Other characters or clips that play in step with a scene's own, as the user edits them.
namespace sinew {

struct Scene;

constexpr std::size_t kMostPeers = 3;
/// The sRGB colour of each peer's ghost, label and plot.
inline const std::array<glm::vec3, kMostPeers> kPeerColors = {
    {{0.35F, 0.75F, 1.0F}, {0.55F, 0.9F, 0.45F}, {0.9F, 0.55F, 0.95F}}};

struct Peer {
    std::vector<Path>
        files;  ///< A character or a scene, and files of clips. Empty is the scene's own character.
    /// One of its own clips, or else one of the scene's, which is retargeted. Empty is its clip of the same
    /// name as the scene's; or else what its file plays; or else the scene's clip.
    std::string clip;
    std::optional<SkinningMethod> skinning;  ///< Unset is the scene's.
    std::shared_ptr<const Scene> scene;      ///< What `files` hold. Null if they could not be read.

    bool operator==(const Peer&) const = default;
};

enum class Arrangement : std::uint8_t { Beside, InLine, Overlaid };
inline constexpr std::array<std::string_view, 3> kArrangementWords = {"beside", "in-line", "overlaid"};

/// By phase, clips that have steps put the same foot down together, and others are stretched to one length.
enum class InStep : std::uint8_t { ByTime, ByPhase };
inline constexpr std::array<std::string_view, 2> kInStepWords = {"time", "phase"};

struct Lineup {
    std::vector<Peer> peers;
    Arrangement arrangement = Arrangement::Beside;
    InStep in_step = InStep::ByTime;
    bool stays_together =
        true;  ///< Each peer travels as the scene's character does, and not as its own clip.

    bool operator==(const Lineup&) const = default;
};

}  // namespace sinew
