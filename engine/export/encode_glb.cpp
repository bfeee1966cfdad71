#include <algorithm>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/export/formats.h"
#include "engine/export/write_animation.h"
#include "engine/export/write_metadata.h"
#include "engine/export/write_tree.h"

namespace sinew {
namespace {

/// A node has one parent in all animations, so every frame of them has a say.
void choose_parents(const Scene& rest, std::span<const Take> takes, NodeTree& tree, gltf::GlbBuilder& glb) {
    const std::vector<NodeTree::Node> before = tree.nodes;
    for (bool has_changed = true; has_changed;) {
        tree.go_to(rest, 0.0);
        has_changed = tree.adapt();
        for (const Take& take : takes) {
            for (std::size_t frame = 0; frame <= take.intervals(); ++frame) {
                tree.go_to(take.scene, take.time_of(frame));
                has_changed = tree.adapt() || has_changed;
            }
        }
    }
    std::vector<std::string> moved;
    for (std::size_t node = 0; node < before.size(); ++node) {
        if (before[node].parent != tree.nodes[node].parent) {
            moved.push_back(before[node].name);
        }
    }
    if (!moved.empty()) {
        glb.report(
            fmt::format("In glTF a joint takes all of its parent's scale. To keep the poses, these hang from "
                        "a joint further up: {}.",
                        list_names(moved)));
    }
}

}  // namespace

EncodedFile encode_glb(const FileContents& contents) {
    const Scene& rest = contents.rest;
    gltf::GlbBuilder glb;
    NodeTree tree(rest);
    if (!contents.options.has_meshes) {
        tree.pieces.clear();
        report_mesh_animation(contents.takes, glb.warnings);
    }
    choose_parents(rest, contents.takes, tree, glb);
    tree.go_to(rest, 0.0);
    const TreePose rest_pose = tree.pose();
    float shear = tree.distance_from(rest_pose);
    const std::vector<int> holders = gltf::write_tree(tree, rest_pose, glb);

    // Between keyframes. It is below the promised 0.1 %.
    const float tolerance = 3e-4F * size_of(rest);
    EncodedFile file;
    for (const Take& take : contents.takes) {
        contents.report(file.keys.size(), 0.0F);
        const BakedTake baked = bake_take(take, tolerance, tree);
        const std::size_t animation = glb.model.animations.size();
        gltf::write_animation(take.name, baked, rest_pose, holders, glb);
        if (take.scene.current_clip() != nullptr && glb.model.animations.size() > animation) {
            gltf::write_extras(rest.character(),
                               {Extras::Owner::Clip, static_cast<std::uint32_t>(*take.scene.clip)},
                               fmt::format("/animations/{}", animation), glb);
        }
        file.keys.push_back(baked.times.size());
        shear = std::max(shear, baked.shear);
    }
    if (shear > tolerance) {
        glb.report(
            fmt::format("Some joints are sheared, which glTF cannot hold. They are up to {:.1f} mm off. Give "
                        "their parents a uniform scale.",
                        1000 * shear));
    }
    report_frame_numbers(contents.takes, glb.warnings);
    file.bytes = glb.to_bytes();
    file.warnings = std::move(glb.warnings);
    return file;
}

}  // namespace sinew
