#pragma once

#include <cmath>

#include "engine/ik/ground.h"
#include "engine/scene/scene.h"

namespace sinew {

/// A clip, as the members of a crowd play it.
struct Role {
    const ClipSampler* sampler = nullptr;  ///< Null for the saved pose.
    double duration = 1.0;                 ///< Never 0.
    std::optional<RootTrack> root;  ///< The motion that is taken out, so that they stay on their spots.
    Bounds bounds;                  ///< Around the skin, over the whole clip.

    /// `share` runs from 0 to 1 through the clip.
    void sample(double share, const Pose& rest, Pose& pose) const;
};

struct CrowdMember {
    std::uint32_t role = 0;
    std::uint32_t second_role = 0;  ///< It is stretched to loop with the first.
    float second_weight = 0.0F;
    double phase = 0.0;  ///< The loops that it has done at time 0.
    double loops_per_second = 1.0;
    glm::vec3 position{0.0F};
    float heading = 0.0F;
    glm::vec3 tint{1.0F};

    /// How far through its loop it is.
    [[nodiscard]] double share_at(double time) const {
        const double loops = phase + loops_per_second * time;
        return loops - std::floor(loops);
    }
};

/// Who is in a crowd, and all that they share. It does not change from frame to frame.
struct Troupe {
    std::shared_ptr<const Actor> actor;
    std::vector<SkinBinding> bindings;  ///< One palette of these skins all of a member's meshes.
    std::vector<Role> roles;
    std::vector<CrowdMember> members;
    Ground ground;
    std::vector<TwoBoneChain> legs;
    std::shared_ptr<const ClipLibrary> clips;  ///< What the roles play.
};

/// The clips that the scene's crowd plays. With none, it stands in the saved pose.
std::vector<std::size_t> crowd_clips(const Scene& scene);

/// A troupe with roles, and as yet no members. `skin` has the bindings.
Troupe make_troupe(const Scene& scene, const Mesh& skin, std::span<const std::size_t> clips);

/// Gives it all of the crowd but the character itself. A member stays as it is when others join.
void cast_members(const CrowdOptions& options, const Ground& ground, Troupe& troupe);

/// About the room that the scene's crowd takes. It is empty if there is none.
Bounds crowd_bounds(const Scene& scene);
/// The part of that which a camera should frame: a round crowd leaves the corners of its box empty.
Bounds crowd_framing(const Scene& scene);

}  // namespace sinew
