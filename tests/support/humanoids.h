#pragma once

#include "engine/retarget/retargeting.h"
#include "tests/support/rigs.h"

namespace sinew::test {

/// The demo character, with its clips.
const Character& demo_character();

/// What a convention calls the hips, spine, neck and head, and then the shoulder, upper arm, forearm, hand,
/// thigh, shin, foot and toes, with `{}` for the side.
struct Naming {
    std::array<std::string, 12> parts = {"Hips",       "Spine", "Neck",      "Head",
                                         "{}Shoulder", "{}Arm", "{}ForeArm", "{}Hand",
                                         "{}UpLeg",    "{}Leg", "{}Foot",    "{}ToeBase"};
    std::array<std::string, 2> sides = {"Left", "Right"};
};

/// In metres. The body stands on the ground, and faces +Z before it is turned.
struct BodyPlan {
    Naming naming;
    float thigh = 0.45F;
    float shin = 0.4F;
    float foot = 0.14F;
    float ankle_height = 0.08F;
    float hip_width = 0.18F;
    float arm_droop = 0.0F;  ///< In degrees; 0 is a T-pose.
    float heading = 0.0F;    ///< In degrees.
    int spine_joints = 3;
    int neck_joints = 1;
    bool has_twist_joints = false;  ///< "LeftTwist" and "RightTwist", half way along the forearms.
};

/// A skeleton with no mesh, whose joints' axes are the world's. Each hand has three fingers of three joints.
Character make_humanoid(const BodyPlan& plan = {});

/// The same joints in the same places, and no clips, with axes at random and names "n0", "n1" and so on.
Character renamed_and_rerolled(const Character& character, unsigned seed);

/// Plays the last clip of `source`, or the one of this name, on `character`.
Scene with_clips_of(Character character, Character source, const Retargeting& settings = {},
                    std::string_view clip = {});

Binding binding_of(const Scene& scene);

/// The name of the joint that is found for a slot such as "left_shin"; empty if none is.
std::string joint_in(const Character& character, std::string_view slot, const RigMap& by_hand = {});

}  // namespace sinew::test
