#include <algorithm>
#include <cmath>

#include "engine/asset/packed/unpack.h"
#include "engine/edit/steps.h"
#include "engine/ik/rig_pose.h"
#include "engine/import/space.h"

namespace sinew::edits {
namespace {

double heading_of(const glm::vec3& direction) {
    return std::atan2(direction.x, direction.z);
}

/// The way that the character faces when it has not turned.
double own_heading(const EditedBody& subject) {
    return subject.rig.is_complete() ? heading_of(subject.rig.facing * glm::vec3(0, 0, 1)) : 0.0;
}

/// How far the body has turned to the left: by its hips and shoulders, or else by its trunk.
double turn_of_body(const EditedBody& subject, std::uint32_t hips, std::span<const glm::mat4> model) {
    if (!subject.rig.is_complete()) {
        return twist_about(turn_between(saved_pose(subject.character)[hips], model[hips]), {0, 1, 0});
    }
    glm::vec3 left(0.0F);
    for (const BodyPart part : {BodyPart::Thigh, BodyPart::UpperArm}) {
        left += position_of(model[subject.rig.map(part, 0)]) - position_of(model[subject.rig.map(part, 1)]);
    }
    return heading_of(glm::cross(left, glm::vec3(0, 1, 0))) - own_heading(subject);
}

/// The hips swing in a walk. So one that goes straight ahead, back or sideways is lined up by its path.
double lined_up(double turn, const EditedBody& subject, const ClipStudy& study) {
    const glm::vec3 travel = study.carrier
                                 ? along_ground(study.path.back().position - study.path.front().position)
                                 : glm::vec3(0.0F);
    const auto strays = [&](const Placement& point) {
        const glm::vec3 offset = along_ground(point.position - study.path.front().position);
        return glm::length(across(offset, glm::normalize(travel))) > 0.15F * glm::length(travel);
    };
    if (glm::length(travel) < kTravelShare * subject.body.size || std::ranges::any_of(study.path, strays)) {
        return turn;
    }
    const double off =
        std::remainder(heading_of(travel) - own_heading(subject) - turn, glm::half_pi<double>());
    return std::abs(off) < glm::radians(20.0) ? turn + off : turn;
}

/// The joints that take all bones with them, and whose parents stand still.
std::vector<std::uint32_t> find_tops(const Character& character, const Clip& clip, std::uint32_t hips) {
    const Skeleton& skeleton = character.skeleton;
    const std::vector<bool> moves = moving_joints(character, clip);
    std::vector<bool> stays(skeleton.size());
    for (std::int32_t joint = skeleton.parents[hips]; joint != kNoJoint; joint = skeleton.parents[joint]) {
        if (moves[joint]) {
            stays.assign(stays.size(), false);
        } else {
            stays[joint] = true;
        }
    }
    std::vector<bool> has_bones(skeleton.size());
    for (const std::uint32_t bone : bones_of(skeleton)) {
        for (auto joint = static_cast<std::int32_t>(bone); joint != kNoJoint && !has_bones[joint];
             joint = skeleton.parents[joint]) {
            has_bones[joint] = true;
        }
    }
    std::vector<std::uint32_t> tops;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        if (!stays[joint] && (skeleton.parents[joint] == kNoJoint || stays[skeleton.parents[joint]]) &&
            (has_bones[joint] || moves[joint])) {
            tops.push_back(joint);
        }
    }
    return tops;
}

template <class Value>
void require_track(std::uint32_t joint, const Value& rest, std::vector<Track<Value>>& tracks) {
    if (std::ranges::count(tracks, joint, &Track<Value>::target) == 0) {
        tracks.push_back({.target = joint, .times = {0.0}, .values = {rest}});
    }
}

}  // namespace

EditReport::Facing face_forward(const EditedBody& subject, Clip& clip) {
    const Skeleton& skeleton = subject.character.skeleton;
    const std::uint32_t hips = hips_of(subject).value_or(0);
    const LoneClip lone(subject.character, clip);
    const ClipStudy& study = lone.library.study(0);
    Pose pose;
    ModelPose start;
    lone.library.sampler(0).sample(0.0, pose);
    local_to_model(skeleton, pose, start);

    const double turn =
        std::remainder(-lined_up(turn_of_body(subject, hips, start.model_from_joint), subject, study),
                       glm::two_pi<double>());
    const std::uint32_t anchor = study.travels ? *study.carrier : hips;
    // An animal's hips are far behind the origin that it stands on.
    const glm::vec3 home = along_ground(subject.body.home[anchor]);
    const glm::vec3 goal = glm::length(home) < 0.5F * subject.body.size ? home : glm::vec3(0.0F);
    const glm::dvec3 turned =
        apply({.heading = turn}, along_ground(position_of(start.model_from_joint[anchor])));
    const glm::mat4 move = to_matrix(Placement{glm::dvec3(goal) - turned, turn});
    for (const std::uint32_t joint : find_tops(subject.character, clip, hips)) {
        const glm::mat4 space = skeleton.parents[joint] == kNoJoint
                                    ? glm::mat4(1.0F)
                                    : start.model_from_joint[skeleton.parents[joint]];
        if (std::isnormal(glm::determinant(space))) {
            const Transform change = to_transform(glm::inverse(space) * move * space);
            require_track(joint, skeleton.rest[joint].translation, clip.translations);
            require_track(joint, skeleton.rest[joint].rotation, clip.rotations);
            transform_tracks({change.translation, change.rotation}, joint, clip);
        }
    }
    return {static_cast<float>(glm::degrees(turn)),
            glm::distance(goal, along_ground(position_of(start.model_from_joint[anchor])))};
}

}  // namespace sinew::edits
