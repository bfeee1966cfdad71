#pragma once

#include <cmath>

#include "engine/ik/ground.h"
#include "engine/scene/scene.h"

namespace sinew {

/// A clip as a crowd's instances play it: in place, with its bounding box.
struct Role {
    const ClipSampler* sampler = nullptr;  ///< Null for the rest pose.
    double duration = 1.0;                 ///< Never 0.
    std::optional<RootTrack> root;  ///< The root motion that is extracted, so that instances stay in place.
    Bounds bounds;                  ///< The skin's bounding box over the whole clip.

    /// `share` runs from 0 to 1 through the clip.
    void sample(double share, const Pose& rest, Pose& pose) const;
};

struct CrowdMember {
    std::uint32_t role = 0;
    std::uint32_t second_role = 0;  ///< A second clip to blend in, time-scaled to loop with the first.
    float second_weight = 0.0F;
    double phase = 0.0;  ///< The loops that it has done at time 0.
    double loops_per_second = 1.0;
    glm::vec3 position{0.0F};
    float heading = 0.0F;
    glm::vec3 tint{1.0F};

    /// The normalized time within its loop, from 0 to 1.
    [[nodiscard]] double share_at(double time) const {
        const double loops = phase + loops_per_second * time;
        return loops - std::floor(loops);
    }
};

/// A crowd's instances ("members"), and the data that they share. It does not change from frame to frame.
struct Troupe {
    std::shared_ptr<const Actor> actor;
    std::vector<SkinBinding> bindings;  ///< One palette of these skins all of a member's meshes.
    std::vector<Role> roles;
    std::vector<CrowdMember> members;
    Ground ground;
    std::vector<TwoBoneChain> legs;
    std::shared_ptr<const ClipLibrary> clips;  ///< The library that owns the roles' samplers.
};

/// The clips that the scene's crowd plays. With none, it stands in the rest pose.
std::vector<std::size_t> crowd_clips(const Scene& scene);

/// Makes the shared data for these clips, with no instances yet. `skin` has the bindings.
Troupe make_troupe(const Scene& scene, const Mesh& skin, std::span<const std::size_t> clips);

/// Places every instance but the character itself. An instance stays as it is when others are added.
void cast_members(const CrowdOptions& options, const Ground& ground, Troupe& troupe);

/// The approximate bounding box of the scene's crowd. It is empty if there is no crowd.
Bounds crowd_bounds(const Scene& scene);
/// The part of `crowd_bounds` that a camera should frame: a round crowd leaves the corners empty.
Bounds crowd_framing(const Scene& scene);

}  // namespace sinew
