#include "engine/retarget/rig_copy.h"

#include <algorithm>

#include "engine/retarget/frames.h"
#include "engine/retarget/rig_shape.h"

namespace sinew {
namespace {

struct PosedRig {
    PosedRig(const Character& character, bool at_bind)
        : shape(character), matrices(at_bind ? shape.bind : saved_pose(character)), centres(matrices.size()) {
        for (std::size_t joint = matrices.size(); joint-- > 0;) {
            centres[joint] += shape.is_bone[joint] ? matrices[joint][3] : glm::vec4(0.0F);
            if (const std::int32_t parent = character.skeleton.parents[joint]; parent != kNoJoint) {
                centres[parent] += centres[joint];
            }
        }
    }

    [[nodiscard]] bool holds_bones(std::size_t joint) const { return centres[joint].w > 0.0F; }
    /// Of the bones from it down. It tells apart joints that stand in one place.
    [[nodiscard]] glm::vec3 centre(std::size_t joint) const { return centres[joint] / centres[joint].w; }

    RigShape shape;
    std::vector<glm::mat4> matrices;
    std::vector<glm::vec4> centres;
};

std::optional<RigCopy> pair_joints(const PosedRig& source, const PosedRig& target) {
    const std::size_t count = target.matrices.size();
    RigCopy copy{std::vector(count, kNoJoint), std::vector(count, glm::mat4(1.0F))};
    std::vector<std::int32_t> above(count, kNoJoint);  // The twin of the nearest joint that has one.
    std::vector<bool> is_taken(source.matrices.size());
    float bones = 0.0F;
    float unpaired = 0.0F;
    for (std::int32_t joint = 0; joint < std::ssize(target.matrices); ++joint) {
        const std::int32_t parent = target.shape.parent(joint);
        const std::int32_t top = parent == kNoJoint ? kNoJoint : above[parent];
        std::int32_t& twin = copy.sources[joint];
        float least = HUGE_VALF;
        for (std::int32_t other = top + 1; target.shape.is_bone[joint] && other < std::ssize(source.matrices);
             ++other) {
            if (is_taken[other] || !source.holds_bones(other) ||
                !(glm::distance(source.matrices[other][3], target.matrices[joint][3]) <
                  5e-4F * target.shape.size) ||
                (top != kNoJoint && !source.shape.is_below(other, top)) ||
                !std::isnormal(glm::determinant(source.matrices[other]))) {
                continue;
            }
            const float gap = glm::distance(source.centre(other), target.centre(joint)) +
                              (source.shape.is_bone[other] ? 0.0F : 0.01F * target.shape.size);
            twin = gap < least ? other : twin;
            least = std::min(least, gap);
        }
        above[joint] = twin != kNoJoint ? twin : top;
        if (twin != kNoJoint) {
            is_taken[twin] = true;
            copy.source_from_target[joint] = glm::inverse(source.matrices[twin]) * target.matrices[joint];
            bones += 1;
        } else if (target.shape.is_bone[joint]) {
            // A tip, a face or a root that the source lacks is no difference. A bone that carries a limb is.
            const bool is_root = top == kNoJoint && target.shape.children[joint].size() == 1;
            unpaired += !is_root && target.shape.reach[joint] > 0.05F * target.shape.size ? HUGE_VALF : 1.0F;
        }
    }
    return bones >= 3 && unpaired < bones ? std::optional(copy) : std::nullopt;
}

}  // namespace

std::size_t RigCopy::count_rerolled() const {
    return std::ranges::count_if(source_from_target, [](const glm::mat4& change) {
        return angle_between(to_transform(change).rotation, kNoRotation) > 0.02F;
    });
}

std::optional<RigCopy> find_rig_copy(const Character& source, const Character& target) {
    constexpr std::size_t kMostPairs = 10'000'000;
    if (source.skeleton.size() * target.skeleton.size() > kMostPairs) {
        return std::nullopt;
    }
    for (const auto& [source_at_bind, target_at_bind] : {std::pair(true, true), {false, false}}) {
        if (auto copy = pair_joints(PosedRig(source, source_at_bind), PosedRig(target, target_at_bind))) {
            return copy;
        }
    }
    return std::nullopt;
}

void copy_clip(const Character& source, const Clip& clip, const RigCopy& copy, const Character& target,
               Clip& onto) {
    FramePlayer player(source, clip);
    ClipBaker baker(target.skeleton, player);
    const std::vector<glm::mat4> saved = saved_pose(target);
    std::vector<glm::mat4> model(saved.size());
    for (std::size_t frame = 0; frame < player.frame_count(); ++frame) {
        const std::span<const glm::mat4> from = player.at(frame);
        for (std::size_t joint = 0; joint < model.size(); ++joint) {
            model[joint] = copy.sources[joint] != kNoJoint
                               ? from[copy.sources[joint]] * copy.source_from_target[joint]
                               : at_rest_on_parent(target.skeleton, saved, model, joint);
        }
        baker.add(model);
    }
    baker.write(onto);
}

}  // namespace sinew
