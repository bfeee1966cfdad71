#include "engine/check/test_poses.h"

#include "engine/asset/packed/unpack.h"
#include "engine/check/sampling.h"

namespace sinew::rules {
namespace {

/// How far each bone turns, in radians: about as far as in a game's ordinary clips.
std::vector<float> find_ranges(const Actor& actor) {
    const BodyRig& rig = actor.body_rig();
    const Skeleton& skeleton = actor.character.skeleton;
    std::vector<float> degrees(skeleton.size(), rig.is_complete() ? 10.0F : 30.0F);
    for (int slot = 0; rig.is_complete() && slot < kBodySlots; ++slot) {
        const auto is = [&](std::initializer_list<BodyPart> parts) {
            return std::ranges::any_of(
                parts, [&](BodyPart part) { return slot == slot_of(part, 0) || slot == slot_of(part, 1); });
        };
        if (const std::int32_t joint = rig.map.joints[slot]; joint != kNoJoint) {
            const bool is_limb = is({BodyPart::UpperArm, BodyPart::Forearm, BodyPart::Thigh, BodyPart::Shin});
            degrees[joint] =
                is_limb ? 60.0F : (slot < kMiddleParts || is({BodyPart::Shoulder}) ? 15.0F : 35.0F);
        }
    }
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        degrees[joint] = skeleton.kinds[joint] == JointKind::Bone ? glm::radians(degrees[joint]) : 0.0F;
    }
    return degrees;
}

/// Every bone turns both ways about each of its axes: all one way, and then each against its parent.
void for_each_generated_pose(const Subject& subject, const VisitPose& visit) {
    const Skeleton& skeleton = subject.character.skeleton;
    const std::vector<float> ranges = find_ranges(*subject.actor);
    const Scene scene{.actor = subject.actor};
    Frame frame;
    for (int pose = 0; pose < 12 && subject.goes_on(); ++pose) {
        glm::vec3 axis(0.0F);
        axis[pose % 3] = pose % 2 == 0 ? 1.0F : -1.0F;
        frame.local_pose = subject.actor->clips.rest_pose();
        std::vector<float> signs(skeleton.size(), 1.0F);
        for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
            const std::int32_t parent = skeleton.parents[joint];
            signs[joint] = pose >= 6 && parent != kNoJoint ? -signs[parent] : 1.0F;
            frame.local_pose.set_rotation(
                joint, skeleton.rest[joint].rotation * glm::angleAxis(signs[joint] * ranges[joint], axis));
        }
        local_to_model(skeleton, frame.local_pose, frame.model_pose);
        pose_meshes(scene, frame);
        visit(frame, {}, true);
    }
}

}  // namespace

bool lacks_motion(const Character& character) {
    return std::ranges::none_of(character.clips, [&](const Clip& clip) {
        return std::ranges::count(moving_joints(character, clip), true) > 0;
    });
}

void for_each_test_pose(const Subject& subject, std::size_t cost, const VisitPose& visit) {
    constexpr std::size_t kMostMeasures = 30'000'000;
    const std::vector<Clip>& clips = subject.character.clips;
    visit(subject.saved, {}, false);
    if (lacks_motion(subject.character)) {
        for_each_generated_pose(subject, visit);
    }
    Frame frame;
    for (std::size_t clip = 0; clip < clips.size(); ++clip) {
        const Scene scene{.actor = subject.actor, .clip = clip};
        const std::size_t frames = kMostMeasures / (cost + subject.character.skeleton.size()) / clips.size();
        for (const double time : frame_times(clips[clip], std::clamp<std::size_t>(frames, 8, 2'000))) {
            if (!subject.goes_on()) {
                return;
            }
            evaluate(scene, time, frame);
            visit(frame, {.clip = clip, .time = time}, false);
        }
    }
}

std::string moment_of(const Subject& subject, const Place& moment, bool is_generated) {
    return is_generated ? "over a generated range of motion" : subject.moment_of(moment);
}

}  // namespace sinew::rules
