#pragma once

#include <chrono>

#include "engine/animation/playback.h"
#include "engine/scene/scene.h"

namespace sinew {

struct Frame;
struct PhysicsPlan;
struct PhysicsRig;
struct PhysicsState;
class Simulation;

/// How the caller plays the scene. The default is once, from time 0, however long that takes to simulate.
struct PhysicsTiming {
    std::optional<TimeRange> loop;  ///< At its end the scene goes back to its start, and physics carries on.
    long long laps = 0;             ///< How often it has done so.
    /// While this is set, an edit takes effect from the moment that was last shown, as it would in a game.
    bool is_live = false;
    /// No step begins after it. The frame then shows the latest step that there is.
    std::optional<std::chrono::steady_clock::time_point> deadline;

    /// For a character that plays along, and has looped its own clip this often within this lap.
    [[nodiscard]] PhysicsTiming for_loop_of(const Clip* clip, long long loops) const;
};

/// Whether the scene has springs or cloth, of its own or from its file, be they on or off.
bool has_springs_or_cloth(const Scene& scene);
bool simulates(const Scene& scene);
/// The seconds that physics needs to play out: until a ragdoll is at rest or back in its clip, or a while to
/// swing where there is no clip. Otherwise 0.
double physics_duration(const Scene& scene);
/// The least `PhysicsPlayer::progress` of a frame and all that is attached to it.
float physics_progress(const Frame& frame);

/// Applies a scene's physics to frames. It keeps what it has simulated until an edit changes that.
class PhysicsPlayer {
public:
    PhysicsTiming timing;

    /// The scene's physics, with its names resolved. It is valid until the next call with another scene.
    const PhysicsPlan& plan_of(const Scene& scene);
    const PhysicsRig& rig_of(const Scene& scene);

    /// Simulates up to `time`, and uses the frame for the poses on the way. Returns how far a ragdoll has
    /// moved the animation, by getting up where it fell.
    glm::vec3 advance(const Scene& scene, double time, Frame& frame);
    /// Puts the result of `advance` on the frame, which must hold the animated pose of that time.
    void apply(const Scene& scene, double time, Frame& frame);

    /// Drops all that is simulated.
    void forget();
    /// Whether it has carried on through a live edit, and so differs from a run from time 0.
    [[nodiscard]] bool departs_from_replay() const;

    // These tell of the last frame.

    /// The fraction of the way to its time that was simulated before the deadline.
    [[nodiscard]] float progress() const { return progress_; }
    /// The plan and the step that it shows; null if nothing is simulated.
    [[nodiscard]] const PhysicsPlan* shown_plan() const {
        return shown_ != nullptr ? shown_plan_.get() : nullptr;
    }
    [[nodiscard]] const PhysicsState* shown_state() const { return shown_; }
    /// Where on the ground a ragdoll has taken the character, while there is one. Y is how far it has sunk or
    /// risen since the animation, over that ground.
    [[nodiscard]] std::optional<glm::vec3> travel() const { return travel_; }
    /// The number of steps that have been simulated since it was made.
    [[nodiscard]] long long steps_taken() const;

private:
    /// `timing`, with the run-up.
    [[nodiscard]] PhysicsTiming timing_of(const Scene& scene) const;
    void keep_up_with(const Scene& scene);

    std::shared_ptr<const Actor> rig_actor_;
    std::shared_ptr<const PhysicsRig> rig_;
    std::shared_ptr<const PhysicsPlan> plan_;
    Physics planned_for_;

    std::shared_ptr<Simulation> simulation_;
    Scene simulated_;
    std::optional<TimeRange> simulated_loop_;

    std::shared_ptr<const PhysicsPlan> shown_plan_;
    const PhysicsState* shown_ = nullptr;
    const PhysicsState* next_ = nullptr;
    float share_ = 0.0F;  ///< Of the way from `shown_` to `next_`.
    float progress_ = 1.0F;
    long steps_behind_ = 0;
    std::optional<glm::vec3> travel_;
};

}  // namespace sinew
