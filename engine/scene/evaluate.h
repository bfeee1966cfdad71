#pragma once

#include "engine/animation/model_pose.h"
#include "engine/scene/animator.h"
#include "engine/scene/lineup_player.h"
#include "engine/scene/physics_player.h"
#include "engine/scene/rigger.h"
#include "engine/skinning/reference.h"

namespace sinew {

/// A scene at one time. The caller owns it and passes it again, so that no frame after the first allocates.
struct Frame {
    Animator animator;
    Pose local_pose;  ///< Relative to `root`.
    Placement root;   ///< Where root motion has taken the character. The model pose includes it.
    ModelPose model_pose;
    std::vector<MeshPose> meshes;

    // The caller sets these two.
    Cursor cursor;
    std::optional<double> blink_time;  ///< Blinks go by this in place of the scene's time, which may loop.

    FacePlayer face;
    Rigger rigger;
    std::vector<GoalResult> goals;  ///< One result for each of the rigging's goals.
    std::vector<Frame> attached;    ///< For each of its attachments and then its peers, in the same world.
    /// In an attachment's frame: its scene, or null if that cannot be shown.
    const Scene* attached_scene = nullptr;
    LineupPlayer lineup;
    std::optional<std::size_t> peer;  ///< In a peer's frame: its index in the lineup.
    PhysicsPlayer physics;            ///< The caller may set its timing.

    [[nodiscard]] glm::vec3 joint_position(std::size_t joint) const {
        return position_of(model_pose.model_from_joint[joint]);
    }
};

/// Calls `visit` with the scene and the frame of each attachment and peer, and of theirs.
template <class AnyFrame, class Visit>
void for_each_attached(AnyFrame& frame, const Visit& visit) {
    for (AnyFrame& child : frame.attached) {
        if (child.attached_scene != nullptr) {
            visit(*child.attached_scene, child);
            for_each_attached(child, visit);
        }
    }
}

/// Evaluates the scene from clips to skinning palettes. It needs no GL context, and times may come in any
/// order. `fading` is cross-faded with a clip that plays alone.
void evaluate(const Scene& scene, double time, Frame& frame, std::span<const FadingClip> fading = {});

/// The first part of `evaluate`, which fills all but the palettes.
void evaluate_joints(const Scene& scene, double time, Frame& frame, std::span<const FadingClip> fading = {});

/// The joints as a step of physics sees them: after IK, and with nothing that the scene does not hold, such
/// as the mouse. `shift` moves the whole animation.
void evaluate_for_physics(const Scene& scene, double time, const glm::vec3& shift, Frame& frame);

/// The second part of `evaluate`, for the frame itself and not its attachments.
void pose_meshes(const Scene& scene, Frame& frame);

/// The box around the skinned vertices of the visible meshes, or around the joints when there are none.
Bounds skinned_bounds(const Scene& scene, const Frame& frame);

/// The box around the vertices that a joint and those below it move most, or around those joints if there are
/// none.
Bounds limb_bounds(const Scene& scene, const Frame& frame, std::uint32_t top);

/// The box around the head, or else around what the shapes move, or else around everything.
Bounds face_bounds(const Scene& scene, const Frame& frame);

/// Approximates `skinned_bounds`, at a cost that does not grow with the number of vertices.
Bounds estimate_bounds(const Scene& scene, const Frame& frame);

}  // namespace sinew
