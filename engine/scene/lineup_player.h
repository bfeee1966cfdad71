#pragma once

#include "engine/scene/scene.h"

namespace sinew {

struct Frame;

/// Poses a scene's peers. It caches what each plays until the scene is edited.
class LineupPlayer {
public:
    /// Fills the last of `frame.attached`, one for each peer. The frame's own joints must be posed.
    void pose(const Scene& scene, double time, Frame& frame);

private:
    struct Member {
        Scene scene;  ///< It has no actor if the peer's files could not be read.
        glm::vec3 place{0.0F};

        // A clip of the scene's on the peer's character, and what that was made from.
        std::shared_ptr<const Actor> borrower;
        std::shared_ptr<const Actor> lender;
        std::size_t lent_clip = 0;
    };

    void plan(const Scene& scene);
    static void choose_clip(const Scene& scene, const Peer& peer, Member& member);

    Scene planned_for_;
    std::vector<Member> members_;
};

/// Fails unless the peer's character or the scene's has the clip that the peer names.
Status check_clip_of(const Peer& peer, const Scene& scene);

/// What a label calls a scene's motion: its clip's name, "Blend graph" or "Saved pose".
std::string_view title_of_motion(const Scene& scene);

}  // namespace sinew
