#include "app/shell/view/view.h"

#include "engine/render/renderer.h"

namespace sinew {

void GuidePoses::evaluate(const Scene& scene, double time, std::span<const FadingClip> fading,
                          const ViewSettings& settings, const std::shared_ptr<const Actor>& ghost,
                          Frame& frame) {
    find_guides(scene, time, settings.guides, settings.selected_joint, frame, guides);
    sinew::evaluate(scene, time, frame, fading);
    if (settings.needs_raw_pose()) {
        find_raw_pose(scene, time, fading, settings.guides, frame, guides);
    }
    former.update(ghost, scene, time, frame, guides);
    retarget.add_to(scene, time, settings.guides, frame);
}

void frame_character(View& view, const Document& document, float aspect) {
    Bounds bounds = skinned_bounds(document.scene, document.frame);
    bounds.add(crowd_framing(document.scene));
    frame_bounds(view.camera, bounds, aspect);
    view.camera.distance *=
        pane_count(document.scene) > 1 ? 1.2F : 1.0F;  // Room for the captions and the legend.
    view.framed_distance = view.camera.distance;
}

void frame_selected_joint(View& view, const Document& document, float aspect) {
    const std::optional<std::uint32_t> joint = document.selection.joint;
    if (!joint || view.framed_joint == std::pair(*joint, view.camera.distance)) {
        frame_character(view, document, aspect);
        return;
    }
    frame_bounds(view.camera, limb_bounds(document.scene, document.frame, *joint), aspect);
    view.framed_joint = {*joint, view.camera.distance};
}

void View::look_from(float yaw, float pitch) {
    camera.yaw = yaw;
    camera.pitch = pitch;
    settings.camera_lock.turns = false;
    orbits_in_perspective = !std::exchange(camera.is_orthographic, true) || orbits_in_perspective;
}

void View::orbit_by(glm::vec2 drag) {
    if (drag != glm::vec2(0.0F)) {
        camera.is_orthographic = !std::exchange(orbits_in_perspective, false) && camera.is_orthographic;
        orbit(camera, drag);
    }
}

void View::lock_camera(const Document& document, std::uint32_t joint) {
    settings.camera_lock.joint = document.scene.character().skeleton.names[joint];
    follower.take_hold(document.scene, document.frame, settings.camera_lock);
}

void View::pose(Document& document, bool follows) {
    settings.selected_joint = document.selection.joint;
    settings.marked = document.selection.place;
    settings.more_joints = document.selection.more_joints;
    settings.outlined_mesh = document.selection.mesh;
    if (document.prepare_frame()) {
        poses.guides.raw = {};
    }
    poses.evaluate(document.scene, document.scene_time(), document.cross_fade.clips(), settings, ghost,
                   document.frame);
    const MotionGuides& guides = poses.guides;
    document.physics_progress =
        std::min({physics_progress(document.frame), guides.has_raw ? physics_progress(guides.raw) : 1.0F,
                  guides.former.actor ? physics_progress(*guides.former.frame) : 1.0F});
    follower.update(document.scene, document.frame, follows && !stands_still, settings.camera_lock, camera);
}

Camera View::camera_at_home() const {
    return follower.sent_home(camera);
}

}  // namespace sinew
