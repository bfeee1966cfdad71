// Engines differ on what a parent's uneven scale does. Unity and glTF multiply matrices, which shears; Unreal
// multiplies the scales axis by axis, which does not; and a file may ask for neither.

#include <fmt/core.h>

#include "engine/check/test_poses.h"
#include "engine/core/text.h"

namespace sinew::rules {
namespace {

/// The longest axis over the shortest. A flattened joint is the importer's to report.
float unevenness(const glm::vec3& scale) {
    const glm::vec3 size = glm::abs(scale);
    const float least = std::min({size.x, size.y, size.z});
    return least > 1e-6F ? std::max({size.x, size.y, size.z}) / least : 1.0F;
}

/// The furthest that either way puts the skin from where the file has it.
float engine_distance(const Subject& subject, const Frame& frame) {
    const Skeleton& skeleton = subject.character.skeleton;
    float farthest = 0.0F;
    for (const ScaleInheritance mode : {ScaleInheritance::Full, ScaleInheritance::PerAxis}) {
        std::vector<ScaleParts> placed(skeleton.size());
        for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
            const std::int32_t parent = skeleton.parents[joint];
            placed[joint] = place_below(parent != kNoJoint ? placed[parent] : ScaleParts(), mode,
                                        frame.local_pose.transform(joint));
        }
        for (std::size_t mesh = 0; mesh < subject.character.meshes.size(); ++mesh) {
            const std::vector<SkinBinding>& bindings = subject.character.meshes[mesh].skin.bindings;
            for (std::size_t i = 0; i < bindings.size(); ++i) {
                const auto& [joint, joint_from_mesh] = bindings[i];
                farthest = std::max(
                    farthest, skin_distance(subject.actor->binding_bounds[mesh][i],
                                            placed[joint].matrix() * joint_from_mesh,
                                            frame.model_pose.model_from_joint[joint] * joint_from_mesh));
            }
        }
    }
    return farthest;
}

struct Uneven {
    std::set<std::uint32_t> joints;
    float worst = 0.0F;
    Place place;
};

/// A rigid mesh's own node may have any scale.
Uneven find_uneven_scales(const Subject& subject) {
    const Character& character = subject.character;
    const Skeleton& skeleton = character.skeleton;
    std::vector<bool> has_children(skeleton.size());
    for (const std::int32_t parent : skeleton.parents) {
        has_children[std::max(parent, 0)] = has_children[std::max(parent, 0)] || parent != kNoJoint;
    }
    Uneven uneven;
    const auto look = [&](const glm::vec3& scale, const Place& place) {
        const std::uint32_t joint = *place.joint;
        if (unevenness(scale) > 1.02F && (has_children[joint] || (skeleton.kinds[joint] == JointKind::Bone &&
                                                                  subject.actor->moves_skin[joint]))) {
            uneven.joints.insert(joint);
            uneven.place = unevenness(scale) > uneven.worst ? place : uneven.place;
            uneven.worst = std::max(uneven.worst, unevenness(scale));
        }
    };
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        look(skeleton.rest[joint].scale, {joint});
    }
    for (std::size_t clip = 0; clip < character.clips.size(); ++clip) {
        for (const Track<glm::vec3>& track : character.clips[clip].scales) {
            for (std::size_t key = 0; key < track.times.size(); ++key) {
                look(track.values[key],
                     {.joint = track.target,
                      .clip = clip,
                      .time = std::clamp(track.times[key], 0.0, character.clips[clip].duration)});
            }
        }
    }
    return uneven;
}

}  // namespace

void check_scale(Subject& subject) {
    const Uneven uneven = find_uneven_scales(subject);
    if (uneven.joints.empty()) {
        return;
    }
    float harm = 0.0F;
    std::string moment;
    for_each_test_pose(subject, 40 * subject.character.skeleton.size(),
                       [&](const Frame& frame, const Place& when, bool is_generated) {
                           if (const float distance = engine_distance(subject, frame); distance > harm) {
                               harm = distance;
                               moment = moment_of(subject, when, is_generated);
                           }
                       });
    const Severity severity = subject.severity_of(harm);
    subject.add(
        "non-uniform-scale", severity,
        fmt::format(
            "Scale is uneven on {}: '{}' is {:.2f} times as long on one axis as on another {}. {} "
            "Freeze or apply the scale, or squash with a leaf joint or a shape.",
            counted(uneven.joints.size(), "joint"), subject.joint_name(*uneven.place.joint), uneven.worst,
            subject.moment_of(uneven.place),
            severity == Severity::Warning
                ? fmt::format("Engines differ on what that does to the joints below, by {:.0f} mm {}.",
                              1000 * harm, moment)
                : "No skin was found to move by it, but dual quaternions cannot hold it."),
        uneven.place);
}

}  // namespace sinew::rules
