#include "engine/animation/mask.h"

#include <algorithm>

namespace sinew {
namespace {

/// What a joint hands down: a passage from one weight to another, and how far along it the joint is.
struct Ramp {
    float from = 0.0F;
    float to = 0.0F;
    int length = 1;
    int step = 1;

    [[nodiscard]] float weight() const {
        return step >= length ? to
                              : glm::mix(from, to, static_cast<float>(step) / static_cast<float>(length));
    }
};

}  // namespace

std::uint32_t joint_under(const Mesh& mesh, const Morph& morph) {
    if (morph.targets.empty() || morph.targets.back().deltas.empty()) {
        return mesh.joint;
    }
    const MorphDelta furthest = std::ranges::max(
        morph.targets.back().deltas, {}, [](const MorphDelta& delta) { return glm::length(delta.position); });
    return mesh.skin.bindings[mesh.skin.of_vertex(furthest.vertex).front().binding].joint;
}

MaskWeights weigh_mask(const Mask& mask, const Character& character) {
    const Skeleton& skeleton = character.skeleton;
    std::vector<const MaskEntry*> entries(skeleton.size());
    for (const MaskEntry& entry : mask.entries) {
        if (const auto joint = find_joint(skeleton, entry.joint)) {
            entries[*joint] = &entry;
        }
    }
    MaskWeights weights{std::vector<float>(skeleton.size()), std::vector<float>(character.properties.size())};
    std::vector<Ramp> ramps(skeleton.size());
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const Ramp above = skeleton.parents[joint] == kNoJoint ? Ramp() : ramps[skeleton.parents[joint]];
        const MaskEntry* entry = entries[joint];
        ramps[joint] = entry != nullptr && !entry->is_alone
                           ? Ramp{above.weight(), entry->weight, entry->falloff + 1}
                           : Ramp{above.from, above.to, above.length, above.step + 1};
        weights.joints[joint] = entry != nullptr && entry->is_alone ? entry->weight : ramps[joint].weight();
    }
    for (const Mesh& mesh : character.meshes) {
        weights.properties[mesh.visibility] = weights.joints[mesh.joint];
        for (const Morph& morph : mesh.morphs) {
            weights.properties[morph.property] = weights.joints[joint_under(mesh, morph)];
        }
    }
    return weights;
}

}  // namespace sinew
