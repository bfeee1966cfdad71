#include "engine/physics/find_chains.h"

#include <algorithm>
#include <cmath>

#include "engine/ik/humanoid.h"
#include "engine/ik/joint_name.h"
#include "engine/ik/rig_pose.h"

namespace sinew {
namespace {

bool is_named_as_loose(std::string_view name) {
    constexpr auto kLoose = std::to_array<std::string_view>(
        {"hair",    "tail",    "skirt", "rope",    "braid", "bangs",  "fringe", "mane",
         "cape",    "cloak",   "scarf", "dress",   "coat",  "ribbon", "tassel", "strap",
         "antenna", "feather", "plume", "pendant", "sash",  "cord"});
    const std::string part = JointName(name).part;
    const auto has = [&](std::string_view word) { return part.find(word) != std::string::npos; };
    // "ear" is within "forearm", "heart" and "rear" too.
    const bool is_ear = part.starts_with("ear") || part.ends_with("secear") || part.ends_with("headear");
    return is_ear ||
           (std::ranges::any_of(kLoose, has) && !has("detail") && !has("chair") && !has("propeller"));
}

class ChainFinder {
public:
    explicit ChainFinder(const PhysicsRig& rig)
        : rig_(rig), moves_skin_(rig.skeleton.size()), children_(rig.skeleton.size()) {
        for (const Mesh& mesh : rig.character.meshes) {
            for (const Influence& influence : mesh.skin.influences) {
                moves_skin_[mesh.skin.bindings[influence.binding].joint] = true;
            }
        }
        const bool has_meshes = !rig.character.meshes.empty();
        for (auto joint = static_cast<std::uint32_t>(rig.skeleton.size()); joint-- > 0;) {
            moves_skin_[joint] = moves_skin_[joint] || !has_meshes;
            const std::int32_t parent = rig.skeleton.parents[joint];
            if (parent != kNoJoint && carries_skin(joint)) {
                children_[parent].insert(children_[parent].begin(), joint);
            }
        }
    }

    [[nodiscard]] bool starts_chain(std::uint32_t joint) const {
        // What only gathers several strands, as a hair root does, stays still.
        if (!carries_skin(joint) || rig_.skeleton.kinds[joint] != JointKind::Bone || holds_body(joint) ||
            children_[joint].size() > 1) {
            return false;
        }
        const std::int32_t parent = rig_.skeleton.parents[joint];
        return is_named_as_loose(rig_.skeleton.names[joint]) ||
               (parent != kNoJoint && !holds_body(parent) &&
                is_named_as_loose(rig_.skeleton.names[parent])) ||
               is_loose_string(joint);
    }

private:
    [[nodiscard]] bool carries_skin(std::uint32_t joint) const {
        return moves_skin_[joint] || !children_[joint].empty();
    }

    [[nodiscard]] bool holds_body(std::uint32_t joint) const {
        return rig_.humanoid.is_complete() &&
               std::ranges::any_of(rig_.humanoid.map.joints,
                                   [&](std::int32_t part) { return hangs_from(rig_.skeleton, part, joint); });
    }

    /// Fingers, toes and the joints of a face are strings too, but short ones.
    [[nodiscard]] bool is_loose_string(std::uint32_t top) const {
        if (!rig_.humanoid.is_complete() || is_helper_joint(rig_.skeleton.names[top]) ||
            rig_.carriers[top] != rig_.skeleton.parents[top]) {
            return false;
        }
        int count = 1;
        float length = 0.0F;
        for (std::uint32_t joint = top; children_[joint].size() == 1; joint = children_[joint].front()) {
            length += glm::distance(rig_.position(joint), rig_.position(children_[joint].front()));
            ++count;
        }
        return count >= 3 && length > 0.08F * rig_.size;
    }

    const PhysicsRig& rig_;
    std::vector<bool> moves_skin_;
    std::vector<std::vector<std::uint32_t>> children_;  ///< Those that carry skin.
};

}  // namespace

SpringChain usual_chain_at(const PhysicsRig& rig, std::uint32_t joint) {
    const float scale = rig.usual_scale();
    const SpringChain usual;
    return {rig.skeleton.names[joint], usual.stiffness * scale, usual.drag, usual.gravity * scale,
            usual.radius * scale};
}

std::vector<SpringChain> find_chains(const PhysicsRig& rig) {
    const ChainFinder finder(rig);
    std::vector<SpringChain> chains;
    std::vector<bool> is_taken(rig.skeleton.size());
    for (std::uint32_t joint = 0; joint < rig.skeleton.size(); ++joint) {
        const std::int32_t parent = rig.skeleton.parents[joint];
        is_taken[joint] = parent != kNoJoint && is_taken[parent];
        if (!is_taken[joint] && finder.starts_chain(joint)) {
            is_taken[joint] = true;
            chains.push_back(usual_chain_at(rig, joint));
        }
    }
    return chains;
}

}  // namespace sinew
