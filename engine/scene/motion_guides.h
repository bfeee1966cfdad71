#pragma once

#include "engine/scene/evaluate.h"

namespace sinew {

struct GuideOptions {
    int onion_skins = 0;   ///< How many on each side of the present.
    int onion_frames = 4;  ///< The frames between two onion skins.
    bool joint_trail = false;
    bool root_trail = true;  ///< Shown while the character travels on across loops.

    bool raw_ghost = false;       ///< Shows a ghost of the pose before compression.
    bool source = false;          ///< A clip from another file plays on its own rig too.
    bool reference_pose = false;  ///< The pose in which retargeting takes two rigs to be alike.

    bool operator==(const GuideOptions&) const = default;
};

/// The motion around the present, to be drawn with it.
struct MotionGuides {
    struct OnionSkin {
        int offset = 0;  ///< -1 is the nearest in the past, and 0 is the present before compression.
        std::vector<MeshPose> meshes;
        AlignedVector<glm::mat4> model_from_joint;
    };

    std::vector<OnionSkin> onion_skins;
    std::vector<glm::vec3> joint_trail;  ///< One point a frame.
    std::size_t joint_trail_now = 0;     ///< The first point that is not in the past.
    std::vector<Placement> root_trail;   ///< Up to the present.

    Frame raw;  ///< The present before compression, while `has_raw`.
    bool has_raw = false;

    /// An earlier version of the character, as `FormerView` has posed it. Its pointers are null if there is
    /// none.
    struct Former {
        std::shared_ptr<const Actor> actor;
        const Frame* frame = nullptr;
    } former;
};

/// It evaluates other times with `frame`, so call it before `evaluate`.
void find_guides(const Scene& scene, double time, const GuideOptions& options,
                 std::optional<std::uint32_t> joint, Frame& frame, MotionGuides& guides);

/// Fills `raw` if the scene is compressed, to match an evaluated `frame`, and adds its ghost if the options
/// ask for that.
void find_raw_pose(const Scene& scene, double time, std::span<const FadingClip> fading,
                   const GuideOptions& options, const Frame& frame, MotionGuides& guides);

/// The root's ground speed in metres a second, whether the scene shows root motion or not.
float root_speed(const Scene& scene, double time, Animator& animator);

/// The most that any joint differs between two ways of blending rotations.
struct BlendDifference {
    float millimetres = 0.0F;
    float degrees = 0.0F;
    std::uint32_t joint = 0;  ///< The one that moves most.
};

/// Compares the graph's own way with `other`, at the time that `run` last sought.
BlendDifference compare_rotation_blends(const Skeleton& skeleton, GraphRun& run, RotationBlend other);

}  // namespace sinew
