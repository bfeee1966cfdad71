#pragma once

#include "engine/animation/graph_run.h"
#include "engine/scene/scene.h"

namespace sinew {

/// A clip that is cross-fading out, toward the scene's own. With no clip it is the rest pose.
struct FadingClip {
    std::optional<std::size_t> clip;
    double time = 0.0;
    float weight = 0.0F;  ///< The scene's clip has what these leave of 1.

    bool operator==(const FadingClip&) const = default;
};

/// Plays a scene's clip or graph. It caches what it has prepared for them until they are edited.
class Animator {
public:
    /// Fills the local pose, and returns where its root stands.
    Placement animate(const Scene& scene, double time, std::span<const FadingClip> fading, Pose& pose);

    /// Where the synthetic root is at a time, whether the scene shows its motion or not. Nothing is sampled.
    Placement root_at(const Scene& scene, double time);

    /// The scene's graph, ready to run.
    GraphRun& run_of(const Scene& scene);
    const ClipPlayer& player_of(const Scene& scene, std::size_t clip);

    /// While this is set, an edited graph goes on from where it was: see `GraphRun::carry_on_from`.
    bool is_live = false;
    /// It plays the actor's own clips, even where the scene has compressed ones.
    bool plays_raw = false;

private:
    [[nodiscard]] const ClipLibrary& clips_of(const Scene& scene) const {
        return plays_raw ? scene.actor->clips : scene.clips();
    }
    void keep_up_with(const Scene& scene);
    void mix_in(const Scene& scene, double time, std::span<const FadingClip> fading, Pose& pose);

    std::shared_ptr<const ClipLibrary> clips_;
    ClipOptions options_;
    std::map<std::size_t, ClipPlayer> players_;
    std::unique_ptr<GraphRun> run_;
    std::vector<Pose> fading_poses_;
    std::vector<WeightedPose> mixed_;
};

}  // namespace sinew
