#include <fmt/core.h>

#include "engine/check/rules.h"
#include "engine/core/text.h"

namespace sinew::rules {
namespace {

/// 3ds Max mirrors the tips of a Biped's right side, which move nothing.
void check_mirrors(Subject& subject) {
    const std::vector<bool> is_seen = visible_joints(*subject.actor);
    const Skeleton& skeleton = subject.character.skeleton;
    const auto is_mirrored = [&](std::int32_t joint) {
        return joint != kNoJoint &&
               glm::determinant(glm::mat3(subject.saved.model_pose.model_from_joint[joint])) < 0.0F;
    };
    std::vector<std::string> tops;
    Place place;
    std::size_t count = 0;
    for (std::int32_t joint = 0; joint < static_cast<std::int32_t>(skeleton.size()); ++joint) {
        count += is_mirrored(joint) ? 1 : 0;
        if (is_seen[joint] && is_mirrored(joint) && !is_mirrored(skeleton.parents[joint])) {
            tops.push_back(skeleton.names[joint]);
            place.joint = place.joint.value_or(joint);
        }
    }
    if (!tops.empty()) {
        subject.add(
            "mirrored", Severity::Warning,
            fmt::format("A negative scale on {} mirrors {}. An engine may draw that inside out, and turn it "
                        "the wrong way. Freeze or apply the scale, and then correct the normals.",
                        list_names(tops), counted(count, "node")),
            place);
    }
}

/// Each joint of a skin that is in its bind pose gives the mesh one and the same place.
std::pair<float, std::uint32_t> bind_distance(const Subject& subject, std::size_t mesh,
                                              std::span<const glm::mat4> pose) {
    const std::vector<SkinBinding>& bindings = subject.character.meshes[mesh].skin.bindings;
    const std::vector<Bounds>& skins = subject.actor->binding_bounds[mesh];
    std::optional<glm::mat4> first;
    std::pair<float, std::uint32_t> worst{0.0F, 0};
    for (std::size_t i = 0; i < bindings.size(); ++i) {
        if (const std::uint32_t joint = bindings[i].joint; joint != subject.character.meshes[mesh].joint) {
            const glm::mat4 placed = pose[joint] * bindings[i].joint_from_mesh;
            first = first.value_or(placed);
            worst = std::max(worst, {skin_distance(skins[i], placed, *first), joint});
        }
    }
    return worst;
}

void check_bind_pose(Subject& subject) {
    std::pair<float, std::uint32_t> posed{0.0F, 0};
    for (std::size_t mesh = 0; mesh < subject.character.meshes.size(); ++mesh) {
        posed = std::max(posed, bind_distance(subject, mesh, subject.saved.model_pose.model_from_joint));
        if (const auto [distance, joint] = bind_distance(subject, mesh, subject.actor->bind_pose);
            distance > 0.002F * subject.size) {
            subject.add(
                "bind-pose-mismatch", Severity::Warning,
                fmt::format("Mesh '{}' was bound in another pose than the other meshes: at '{}' they are "
                            "{:.0f} mm apart. An engine that keeps one bind pose will tear it. Go to one "
                            "pose, and bind all meshes again.",
                            subject.character.meshes[mesh].name, subject.joint_name(joint), 1000 * distance),
                {joint, mesh}, distance);
        }
    }
    if (posed.first > 0.01F * subject.size) {
        subject.add("bind-pose-mismatch", Severity::Note,
                    fmt::format("It was saved in another pose than it was bound in: at '{}' they are {:.0f} "
                                "mm apart. An engine may take the saved pose for its reference. Go to the "
                                "bind pose before exporting the character.",
                                subject.joint_name(posed.second), 1000 * posed.first),
                    {posed.second});
    }
}

}  // namespace

float skin_distance(const Bounds& skin, const glm::mat4& first, const glm::mat4& second) {
    float farthest = 0.0F;
    for (unsigned i = 0; i < 8 && !skin.empty(); ++i) {
        farthest = std::max(farthest, glm::distance(transform_point(first, skin.corner(i)),
                                                    transform_point(second, skin.corner(i))));
    }
    return farthest;
}

std::vector<bool> visible_joints(const Actor& actor) {
    const Skeleton& skeleton = actor.character.skeleton;
    std::vector<bool> is_seen = actor.moves_skin;
    for (std::size_t joint = skeleton.size(); joint-- > 0;) {
        if (skeleton.parents[joint] != kNoJoint && (is_seen[joint] || actor.character.meshes.empty())) {
            is_seen[skeleton.parents[joint]] = true;
        }
    }
    return is_seen;
}

void check_skeleton(Subject& subject) {
    check_scale(subject);
    check_mirrors(subject);
    check_bind_pose(subject);
}

}  // namespace sinew::rules
