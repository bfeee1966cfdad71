#include "engine/scene/evaluate.h"

#include <algorithm>

#include "engine/skinning/measure.h"

namespace sinew {
namespace {

void pose_mesh(const Scene& scene, std::size_t index, const Frame& frame, MeshPose& pose) {
    const Mesh& mesh = scene.character().meshes[index];
    pose.palette.linear.resize(mesh.skin.bindings.size());
    fill_linear_palette(scene.actor->binding_tables[index], frame.model_pose.model_from_joint,
                        pose.palette.linear);
    if (scene.shows_bind_pose && mesh.skin.authored != AuthoredSkinning::Rigid) {
        // Each mesh as it was bound, even where it disagrees with the others about the skeleton.
        std::ranges::fill(pose.palette.linear, to_rows(mesh.skin.model_from_mesh_at_bind));
    }
    const SkinningMethod method =
        scene.compares_skinning ? SkinningMethod::DualQuaternion : scene.skinning.method;
    if (dual_quaternion_share(mesh.skin, method) != 0.0F) {
        build_dual_palette(pose.palette);
    } else {
        pose.palette.dual.clear();
    }
    find_active_targets(mesh, frame.local_pose.properties(), pose.targets);
    pose.is_visible = frame.local_pose.properties()[mesh.visibility] >= 0.5F;
}

/// Falls back on the joints, and adds what `measure` makes of each attachment.
Bounds complete(Bounds bounds, const Scene& scene, const Frame& frame,
                Bounds (*measure)(const Scene&, const Frame&)) {
    const Skeleton& skeleton = scene.character().skeleton;
    for (const JointKind kind : {JointKind::Bone, JointKind::Group}) {
        const bool is_needed = bounds.empty();
        for (std::size_t joint = 0; is_needed && joint < skeleton.size(); ++joint) {
            if (skeleton.kinds[joint] == kind) {
                bounds.add(frame.joint_position(joint));
            }
        }
    }
    for (const Frame& child : frame.attached) {
        bounds.add(child.attached_scene != nullptr ? measure(*child.attached_scene, child) : Bounds());
    }
    return bounds;
}

void move_whole(const glm::mat4& by, Frame& frame) {
    for (glm::mat4& matrix : frame.model_pose.model_from_joint) {
        matrix = by * matrix;
    }
}

/// Each in its own space, where its clip loops.
void pose_attachments(const RigPlan& plan, double time, Frame& frame) {
    for (std::size_t i = 0; i < plan.attachments.size(); ++i) {
        frame.attached[i].peer.reset();
        const Scene* scene = frame.attached[i].attached_scene =
            plan.attachments[i] ? &plan.attachments[i]->scene : nullptr;
        if (scene != nullptr) {
            const Clip* clip = scene->current_clip();
            const ClipTime own =
                clip != nullptr ? read_clock(time, clip->duration, LoopMode::Loop) : ClipTime{time};
            frame.attached[i].physics.timing = frame.physics.timing.for_loop_of(clip, own.loops);
            evaluate_joints(*scene, own.time, frame.attached[i]);
        }
    }
}

void place_attachments(const RigPlan& plan, Frame& frame) {
    for (std::size_t i = 0; i < plan.attachments.size(); ++i) {
        if (frame.attached[i].attached_scene != nullptr) {
            const glm::mat4 placement = frame.rigger.placement_of(i, frame);
            move_whole(placement, frame.attached[i]);
            for_each_attached(frame.attached[i],
                              [&](const Scene&, Frame& inner) { move_whole(placement, inner); });
        }
    }
}

/// From the local pose to the model pose, with IK.
const RigPlan& pose_model(const Scene& scene, double time, bool poses_attachments, Frame& frame) {
    const Actor& actor = *scene.actor;
    frame.goals.assign(scene.rigging.goals.size(), {});
    const RigPlan& plan = frame.rigger.plan_of(scene);
    frame.attached.resize(plan.attachments.size() + scene.lineup.peers.size());
    if (poses_attachments) {
        pose_attachments(plan, time, frame);
    }
    if (scene.shows_bind_pose) {
        frame.model_pose.model_from_joint.assign(actor.bind_pose.begin(), actor.bind_pose.end());
        return plan;
    }
    frame.rigger.pose_locally(scene, time, frame);
    if (frame.model_pose.owner == scene.actor) {
        local_to_model_again(actor.character.skeleton, frame.local_pose, frame.model_pose);
    } else {
        local_to_model(actor.character.skeleton, frame.local_pose, frame.model_pose);
        frame.model_pose.owner = scene.actor;
    }
    if (frame.root != Placement()) {
        move_whole(to_matrix(frame.root), frame);
    }
    frame.rigger.solve(scene, time, frame);
    return plan;
}

}  // namespace

void pose_meshes(const Scene& scene, Frame& frame) {
    frame.meshes.resize(scene.character().meshes.size());
    for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
        pose_mesh(scene, i, frame, frame.meshes[i]);
    }
}

void evaluate_for_physics(const Scene& scene, double time, const glm::vec3& shift, Frame& frame) {
    const Cursor cursor = std::exchange(frame.cursor, {});
    frame.root = frame.animator.animate(scene, time, {}, frame.local_pose);
    frame.root.position += shift;
    // Attachments may have physics of their own, and matter here only to a goal that follows one.
    pose_model(scene, time, std::ranges::count(scene.rigging.goals, TargetSpace::Socket, &Goal::space) > 0,
               frame);
    frame.cursor = cursor;
}

void evaluate_joints(const Scene& scene, double time, Frame& frame, std::span<const FadingClip> fading) {
    const glm::vec3 shift = frame.physics.advance(scene, time, frame);
    frame.root = frame.animator.animate(scene, time, fading, frame.local_pose);
    frame.root.position += shift;
    frame.face.add_to(scene.actor, scene.face, frame.blink_time.value_or(time), frame.local_pose);
    const RigPlan& plan = pose_model(scene, time, true, frame);
    frame.physics.apply(scene, time, frame);
    place_attachments(plan, frame);
    frame.lineup.pose(scene, time, frame);
    for (const auto& [property, value] : scene.property_overrides) {
        frame.local_pose.properties()[property] = value;
    }
    frame.face.isolate(frame.local_pose);
}

void evaluate(const Scene& scene, double time, Frame& frame, std::span<const FadingClip> fading) {
    evaluate_joints(scene, time, frame, fading);
    pose_meshes(scene, frame);
    for_each_attached(frame, pose_meshes);
}

Bounds skinned_bounds(const Scene& scene, const Frame& frame) {
    Bounds bounds;
    std::vector<glm::vec3> positions;
    for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
        if (frame.meshes[i].is_visible) {
            skin_positions(scene.character().meshes[i], frame.meshes[i], scene.skinning, positions);
            std::ranges::for_each(positions, [&](const glm::vec3& position) { bounds.add(position); });
        }
    }
    return complete(bounds, scene, frame, skinned_bounds);
}

Bounds limb_bounds(const Scene& scene, const Frame& frame, std::uint32_t top) {
    const Character& character = scene.character();
    std::vector<bool> is_below(character.skeleton.size());
    Bounds bounds;
    for (std::uint32_t joint = top; joint < is_below.size(); ++joint) {
        is_below[joint] = joint == top || (character.skeleton.parents[joint] != kNoJoint &&
                                           is_below[character.skeleton.parents[joint]]);
        bounds.add(frame.joint_position(is_below[joint] ? joint : top));
    }
    for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
        const std::vector<SkinBinding>& bindings = character.meshes[i].skin.bindings;
        for (std::size_t binding = 0; binding < bindings.size() && frame.meshes[i].is_visible; ++binding) {
            if (is_below[bindings[binding].joint] || character.meshes[i].joint == top) {
                bounds.add(transform_bounds(to_matrix(frame.meshes[i].palette.linear[binding]),
                                            scene.actor->binding_bounds[i][binding]));
            }
        }
    }
    return bounds;
}

Bounds face_bounds(const Scene& scene, const Frame& frame) {
    const auto head = scene.actor->humanoid.head;
    if (head && scene.actor->moves_skin[*head]) {
        return limb_bounds(scene, frame, *head);
    }
    Bounds bounds;
    std::vector<glm::vec3> positions;
    for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
        skin_positions(scene.character().meshes[i], frame.meshes[i], scene.skinning, positions);
        for (const Morph& morph : scene.character().meshes[i].morphs) {
            for (const MorphTarget& target : morph.targets) {
                std::ranges::for_each(target.deltas,
                                      [&](const MorphDelta& delta) { bounds.add(positions[delta.vertex]); });
            }
        }
    }
    return bounds.empty() ? skinned_bounds(scene, frame) : bounds;
}

Bounds estimate_bounds(const Scene& scene, const Frame& frame) {
    Bounds bounds;
    for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
        if (frame.meshes[i].is_visible) {
            const Bounds own = estimate_bounds(scene.actor->binding_bounds[i], frame.meshes[i].palette);
            bounds.add(Bounds{own.min - frame.meshes[i].cloth_reach, own.max + frame.meshes[i].cloth_reach});
        }
    }
    return complete(bounds, scene, frame, estimate_bounds);
}

}  // namespace sinew
