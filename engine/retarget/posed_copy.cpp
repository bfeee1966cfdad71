#include "engine/retarget/posed_copy.h"

#include <algorithm>

#include "engine/ik/rig_pose.h"

namespace sinew {
namespace {

struct ReferenceRig {
    explicit ReferenceRig(const RiggedBody& body)
        : shape(body.character), matrices(body.rig.to_matrices(body.rig.reference)) {}

    [[nodiscard]] glm::vec3 bone(std::int32_t joint) const {
        return matrices[joint][3] - matrices[shape.parent(joint)][3];
    }

    RigShape shape;
    std::vector<glm::mat4> matrices;
};

/// From one joint to a child, in the target and in the source.
using BonePair = std::pair<glm::vec3, glm::vec3>;

/// The turn that lays each of the target's bones on the source's, if there is one.
std::optional<glm::quat> fit_turn(const std::vector<BonePair>& bones, float tolerance) {
    const auto longest_by = [&](const auto& length) {
        return *std::ranges::max_element(bones, {}, [&](const BonePair& one) { return length(one.second); });
    };
    if (bones.empty()) {
        return kNoRotation;
    }
    const BonePair first = longest_by([](const glm::vec3& bone) { return glm::length(bone); });
    if (glm::length(first.second) < tolerance) {
        return kNoRotation;
    }
    const glm::vec3 axis = glm::normalize(first.second);
    glm::quat turn = rotation_between(normalize_or(first.first, axis), axis);
    const BonePair second =
        longest_by([&](const glm::vec3& bone) { return glm::length(across(bone, axis)); });
    if (const glm::vec3 to = across(second.second, axis); glm::length(to) > tolerance / 2) {
        const glm::vec3 from = turn * second.first;
        turn =
            glm::angleAxis(std::atan2(glm::dot(glm::cross(from, to), axis), glm::dot(from, to)), axis) * turn;
    }
    const auto fits = [&](const BonePair& one) {
        return glm::distance(turn * one.first, one.second) < tolerance;
    };
    return std::ranges::all_of(bones, fits) ? std::optional(turn) : std::nullopt;
}

/// Among the children of `above` that are free, the one with a bone of this length that lies most alike.
std::int32_t find_twin(const ReferenceRig& source, std::int32_t above, const glm::vec3& bone,
                       const glm::vec3& tip, float tolerance, const RigCopy& copy) {
    std::int32_t twin = kNoJoint;
    float least = HUGE_VALF;
    for (const std::int32_t other : source.shape.children[above]) {
        const glm::vec3 other_tip =
            source.matrices[source.shape.longest_path(other).back()][3] - source.matrices[above][3];
        const float gap = glm::distance(bone, source.bone(other)) + glm::distance(tip, other_tip) / 2;
        if (gap < least && std::abs(glm::length(bone) - glm::length(source.bone(other))) < tolerance &&
            std::ranges::count(copy.sources, other) == 0) {
            least = gap;
            twin = other;
        }
    }
    return twin;
}

}  // namespace

std::optional<RigCopy> find_posed_copy(const RiggedBody& source, const RiggedBody& target) {
    const ReferenceRig from(source);
    const ReferenceRig to(target);
    const float tolerance = 1e-3F * target.rig.leg_length;
    RigCopy copy{std::vector(to.matrices.size(), kNoJoint), std::vector(to.matrices.size(), glm::mat4(1.0F))};
    copy.sources[target.rig.map(BodyPart::Hips)] = source.rig.map(BodyPart::Hips);
    for (std::int32_t joint = 0; joint < std::ssize(to.matrices); ++joint) {
        const std::int32_t twin = copy.sources[joint];
        if (twin == kNoJoint) {
            continue;
        }
        std::vector<BonePair> bones;
        for (const std::int32_t child : to.shape.children[joint]) {
            const glm::vec3 tip = to.matrices[to.shape.longest_path(child).back()][3] - to.matrices[joint][3];
            copy.sources[child] = find_twin(from, twin, to.bone(child), tip, tolerance, copy);
            if (copy.sources[child] != kNoJoint) {
                bones.emplace_back(to.bone(child), from.bone(copy.sources[child]));
            }
        }
        const std::optional<glm::quat> turn = fit_turn(bones, tolerance);
        if (!turn || !std::isnormal(glm::determinant(from.matrices[twin]))) {
            return std::nullopt;
        }
        glm::mat4 laid = glm::mat3_cast(*turn) * glm::mat3(to.matrices[joint]);
        laid[3] = from.matrices[twin][3];
        copy.source_from_target[joint] = glm::inverse(from.matrices[twin]) * laid;
    }
    const auto is_paired = [&](std::int32_t joint) {
        return joint == kNoJoint || copy.sources[joint] != kNoJoint;
    };
    const bool faces_alike = angle_between(source.rig.facing, target.rig.facing) < 0.1F;
    return faces_alike && std::ranges::all_of(target.rig.map.joints, is_paired) ? std::optional(copy)
                                                                                : std::nullopt;
}

}  // namespace sinew
