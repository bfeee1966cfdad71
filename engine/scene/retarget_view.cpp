#include "engine/scene/retarget_view.h"

#include "engine/retarget/map_body.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

void show_reference(const BodyRig& rig, const RigMap& by_hand, Frame& frame) {
    if (rig.is_complete()) {
        const std::vector<glm::mat4> matrices = rig.to_matrices(rig.adjusted_reference(by_hand));
        frame.model_pose.model_from_joint.assign(matrices.begin(), matrices.end());
    }
}

/// To the top of its skin, or else of its bones, in the reference pose.
float height_of(const Actor& actor, const BodyRig& rig) {
    if (!rig.is_complete()) {
        return 0.7F * actor.clips.body().size;
    }
    const std::vector<glm::mat4> matrices = rig.to_matrices(rig.found_reference);
    const float lift =
        rig.reference.positions[rig.map(BodyPart::Hips)].y - matrices[rig.map(BodyPart::Hips)][3].y;
    Bounds bounds;
    bounds.add(rig.found_reference.positions[rig.neck.back()]);
    for (std::size_t mesh = 0; mesh < actor.character.meshes.size(); ++mesh) {
        const std::vector<SkinBinding>& bindings = actor.character.meshes[mesh].skin.bindings;
        for (std::size_t i = 0; i < bindings.size(); ++i) {
            if (rig.is_on_body[bindings[i].joint]) {
                bounds.add(transform_bounds(matrices[bindings[i].joint] * bindings[i].joint_from_mesh,
                                            actor.binding_bounds[mesh][i]));
            }
        }
    }
    return std::max(bounds.max.y + lift, rig.leg_length);
}

glm::vec3 place_of(const Actor& actor, const BodyRig& rig, const Frame& frame) {
    const std::vector<std::uint32_t>& trunk = actor.clips.body().trunk;
    const std::int32_t joint = rig.is_complete()
                                   ? rig.map(BodyPart::Hips)
                                   : (trunk.empty() ? 0 : static_cast<std::int32_t>(trunk.back()));
    return along_ground(frame.joint_position(joint));
}

}  // namespace

void RetargetView::add_to(const Scene& scene, double time, const GuideOptions& options, Frame& frame) {
    const Actor& actor = *scene.actor;
    if (options.reference_pose) {
        show_reference(actor.body_rig(), scene.retargeting.character, frame);
        frame.attached.clear();
        pose_meshes(scene, frame);
    }
    const auto [file, clip] = scene.current_clip() != nullptr ? source_of(actor, *scene.clip) : ClipSource();
    shows_source_ = options.source && file != nullptr && !scene.shows_bind_pose;
    if (!shows_source_) {
        source_ = {};
        return;
    }
    source_.actor = file->source;
    source_.clip = clip;
    source_.clip_options.root_motion = scene.clip_options.root_motion;
    evaluate_joints(source_, unedited_time(actor, *scene.clip, time), source_frame_);
    const BodyRig& own = actor.body_rig();
    glm::quat heading = own.facing * glm::conjugate(file->rig.facing);
    if (options.reference_pose) {
        const auto map = find_map_for(source_.character().skeleton, scene.retargeting.sources);
        show_reference(file->rig, map ? scene.retargeting.sources[*map] : RigMap(), source_frame_);
        heading = kNoRotation;
    }
    const float height = height_of(actor, own);
    const float scale = height / height_of(*file->source, file->rig);
    const glm::vec3 beside = place_of(actor, own, frame) - glm::vec3(1.1F * height, 0, 0);
    const glm::mat4 move =
        to_matrix(Transform{beside - heading * place_of(*file->source, file->rig, source_frame_) * scale,
                            heading, glm::vec3(scale)});
    for (glm::mat4& matrix : source_frame_.model_pose.model_from_joint) {
        matrix = move * matrix;
    }
    pose_meshes(source_, source_frame_);
    frame.attached.push_back(
        {.model_pose = source_frame_.model_pose, .meshes = source_frame_.meshes, .attached_scene = &source_});
}

}  // namespace sinew
