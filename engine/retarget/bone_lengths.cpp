#include "engine/retarget/bone_lengths.h"

#include <algorithm>

#include "engine/animation/body.h"
#include "engine/asset/packed/unpack.h"

namespace sinew {
namespace {

/// Those that move a mesh, themselves or through a joint below them. In a file without meshes, all.
std::vector<bool> find_seen_joints(const Character& character) {
    const Skeleton& skeleton = character.skeleton;
    std::vector<bool> is_seen(skeleton.size(), character.meshes.empty());
    for (const Mesh& mesh : character.meshes) {
        for (const SkinBinding& binding : mesh.skin.bindings) {
            is_seen[binding.joint] = true;
        }
    }
    for (std::size_t joint = skeleton.size(); joint-- > 0;) {
        if (is_seen[joint] && skeleton.parents[joint] != kNoJoint) {
            is_seen[skeleton.parents[joint]] = true;
        }
    }
    return is_seen;
}

/// Of a rig that is no humanoid: down its trunk, the first joint at which it forks or moves skin.
std::int32_t find_pelvis(const RigShape& shape, const Body& body, const std::vector<bool>& is_seen) {
    for (const std::uint32_t joint : body.trunk) {
        const bool forks = std::ranges::count_if(shape.children[joint],
                                                 [&](std::int32_t child) { return is_seen[child]; }) > 1;
        if (shape.is_bone[joint] && !shape.is_named(static_cast<std::int32_t>(joint), {"root"}) &&
            (forks || shape.is_skinned[joint])) {
            return static_cast<std::int32_t>(joint);
        }
    }
    return kNoJoint;
}

}  // namespace

std::vector<bool> find_fixed_offsets(const Character& character, const BodyRig& rig) {
    const Skeleton& skeleton = character.skeleton;
    const RigShape shape(character);
    const std::vector<bool> is_seen = find_seen_joints(character);
    const std::int32_t hips =
        rig.is_complete() ? rig.map(BodyPart::Hips) : find_pelvis(shape, find_body(character), is_seen);
    std::vector<bool> holds_hips(skeleton.size());
    for (std::int32_t joint = hips; joint != kNoJoint; joint = skeleton.parents[joint]) {
        holds_hips[joint] = true;
    }
    std::vector<bool> is_fixed(skeleton.size());
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        const bool is_on_root =
            parent == kNoJoint || !shape.is_bone[parent] || (holds_hips[parent] && parent != hips);
        const bool hangs_loose = rig.is_complete() && rig.carriers[joint] != parent;
        // A control that a deforming bone hangs from stands wherever its constraints put it.
        const bool is_control = rig.is_complete() && !rig.is_on_body[joint] && !shape.is_skinned[joint];
        const bool is_quake_tag = skeleton.names[joint].starts_with("tag_");
        is_fixed[joint] = shape.is_bone[joint] && is_seen[joint] && !holds_hips[joint] && !is_on_root &&
                          !hangs_loose && !is_control && !is_quake_tag;
    }
    return is_fixed;
}

void keep_skeleton_offsets(const Character& character, const std::vector<bool>& is_fixed, Clip& clip) {
    clip = unpacked(character, clip);
    std::erase_if(clip.translations, [&](const Track<glm::vec3>& track) { return is_fixed[track.target]; });
}

}  // namespace sinew
