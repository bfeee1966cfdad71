#include "engine/export/export.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/export/write_animation.h"
#include "engine/export/write_metadata.h"
#include "engine/export/write_tree.h"
#include "engine/scene/scene_length.h"

namespace sinew {
namespace {

constexpr std::size_t kMostJointFrames = 10'000'000;
/// The tolerance between keyframes, as a fraction of the character's size. It is below the promised 0.1 %.
constexpr float kTolerance = 3e-4F;

/// Until the longest clip has played once after the last recorded change.
std::vector<Take> list_takes(const Scene& scene, const ExportOptions& options) {
    std::vector<Take> takes;
    const bool plays = !scene.shows_bind_pose;
    for (std::size_t i = 0; i < scene.character().clips.size(); ++i) {
        if ((options.takes_all_clips && !scene.is_removed(i)) ||
            (plays && !scene.plays_graph && scene.clip == i)) {
            const Clip& clip = scene.character().clips[i];
            Scene& own = takes.emplace_back(Take{clip.name, scene, clip.duration, clip.fps}).scene;
            own.clip = i;
            own.plays_graph = own.shows_bind_pose = false;
        }
    }
    if (plays && scene.plays_graph && !options.takes_all_clips) {
        const SceneLength length = length_of(scene);
        takes.push_back({"Blend", scene, length.duration, length.fps});
    }
    for (Take& take : takes) {
        take.duration = options.seconds.value_or(take.duration);
        if (take.duration * take.fps * static_cast<double>(scene.character().skeleton.size()) >
            kMostJointFrames) {
            fail(fmt::format("'{}' has more than the limit of {} joint poses to bake", take.name,
                             with_thousands(kMostJointFrames)),
                 "Export its beginning with --seconds, or another clip with --clip.");
        }
    }
    return takes;
}

/// Under animations the nodes stand as the file was saved, with the attachments in their places.
Scene rest_scene(Scene scene, bool is_animated) {
    if (is_animated) {
        scene.clip.reset();
        scene.plays_graph = scene.shows_bind_pose = false;
        scene.rigging = {.sockets = scene.rigging.sockets, .attachments = scene.rigging.attachments};
    }
    return scene;
}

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

/// Most tools start at frame 0 or 1 by themselves.
void report_frame_numbers(std::span<const Take> takes, gltf::GlbBuilder& glb) {
    std::vector<std::string> names;
    for (const Take& take : takes) {
        if (const Clip* clip = take.scene.current_clip();
            clip != nullptr && clip->first_frame != 0 && clip->first_frame != 1) {
            names.push_back(take.name);
        }
    }
    if (!names.empty()) {
        glb.report(fmt::format("Every animation begins at time 0, so the frame numbers of {} are not kept.",
                               list_names(names)));
    }
}

Exported write_scene(const Scene& scene, const ExportOptions& options, const Path& path) {
    const std::vector<Take> takes = list_takes(scene, options);
    const Scene rest = rest_scene(scene, !takes.empty());
    gltf::GlbBuilder glb;
    NodeTree tree(rest);
    choose_parents(rest, takes, tree, glb);
    tree.go_to(rest, 0.0);
    const TreePose rest_pose = tree.pose();
    float shear = tree.distance_from(rest_pose);
    const std::vector<int> holders = gltf::write_tree(tree, rest_pose, glb);

    Frame frame;
    evaluate(rest, 0.0, frame);
    const float size = skinned_bounds(rest, frame).diagonal();
    const float tolerance = kTolerance * (std::isnormal(size) ? size : 1.0F);
    Exported exported;
    for (const Take& take : takes) {
        if (!options.report(static_cast<float>(exported.animations.size()) /
                            static_cast<float>(takes.size()))) {
            throw Failure({{}, "the export was cancelled", {}, ErrorKind::Cancelled});
        }
        const BakedTake baked = bake_take(take, tolerance, tree);
        const std::size_t animation = glb.model.animations.size();
        gltf::write_animation(take.name, baked, rest_pose, holders, glb);
        if (take.scene.current_clip() != nullptr && glb.model.animations.size() > animation) {
            gltf::write_extras(scene.character(),
                               {Extras::Owner::Clip, static_cast<std::uint32_t>(*take.scene.clip)},
                               fmt::format("/animations/{}", animation), glb);
        }
        exported.animations.push_back({take.name, take.duration, baked.times.size()});
        shear = std::max(shear, baked.shear);
    }
    if (shear > tolerance) {
        glb.report(
            fmt::format("Some joints are sheared, which glTF cannot hold. They are up to {:.1f} mm off. Give "
                        "their parents a uniform scale.",
                        1000 * shear));
    }
    report_frame_numbers(takes, glb);
    if (scene.crowd.count > 1) {
        glb.report("The crowd is left out: the file holds the one character.");
    }
    write_file_atomically(path, glb.to_bytes()).or_throw();
    exported.warnings = std::move(glb.warnings);
    return exported;
}

}  // namespace

Result<Exported> export_glb(const Scene& scene, const ExportOptions& options, const Path& path) {
    return catching(path.string(), [&] { return write_scene(scene, options, path); });
}

}  // namespace sinew
