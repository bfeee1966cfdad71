#include "app/shell/view/camera_control.h"

#include <algorithm>
#include <cmath>

#include <glm/gtc/matrix_transform.hpp>

#include "engine/scene/travel.h"

namespace sinew {
namespace {

/// Swings the camera round the vertical through `pivot`.
void turn_about(const glm::vec3& pivot, float radians, Camera& camera) {
    const glm::vec3 arm = camera.target - pivot;
    camera.target += glm::angleAxis(radians, glm::vec3(0, 1, 0)) * arm - arm;
    camera.yaw += radians;
}

}  // namespace

void orbit(Camera& camera, glm::vec2 drag) {
    constexpr float kRadiansPerHeight = 4.5F;
    camera.yaw = std::remainder(camera.yaw - kRadiansPerHeight * drag.x, glm::two_pi<float>());
    camera.pitch =
        std::clamp(camera.pitch + kRadiansPerHeight * drag.y, -glm::half_pi<float>(), glm::half_pi<float>());
}

void pan(Camera& camera, glm::vec2 drag) {
    const float height = camera.height_at(camera.target);
    camera.target += camera.axes() * glm::vec3(-drag.x, drag.y, 0.0F) * height;
}

void zoom(Camera& camera, float steps, glm::vec2 towards) {
    pan(camera, -towards);
    camera.distance = std::clamp(camera.distance * std::pow(0.88F, steps), 1e-4F, 1e7F);
    pan(camera, towards);
}

void set_field_of_view(Camera& camera, float radians) {
    camera.distance *= std::tan(camera.vertical_fov / 2) / std::tan(radians / 2);
    camera.vertical_fov = radians;
}

float heading_of(const Scene& scene, const Frame& frame, std::uint32_t joint) {
    return twist_about(turn_between(scene.actor->bind_pose[joint], frame.model_pose.model_from_joint[joint]),
                       {0, 1, 0});
}

void CameraFollower::take_hold(const Scene& scene, const Frame& frame, const CameraLock& lock) {
    lock_ = lock;
    if (const std::optional<std::uint32_t> joint = find_joint(scene.character().skeleton, lock.joint)) {
        pivot_ = scene.actor->clips.body().home[*joint];
        travel_ = frame.joint_position(*joint) - pivot_;
        heading_ = lock.turns ? heading_of(scene, frame, *joint) : 0.0F;
    }
}

void CameraFollower::update(const Scene& scene, Frame& frame, bool follows, const CameraLock& lock,
                            Camera& camera) {
    const CameraFollower before = *this;
    const bool is_locked = !lock.joint.empty() && find_joint(scene.character().skeleton, lock.joint);
    if (is_locked) {
        take_hold(scene, frame, lock);
    } else {
        const Ground& ground = scene.rigging.ground;
        *this = {};
        travel_ = travel_of(scene, frame);
        travel_.y += scene.shows_bind_pose ? 0.0F : ground.weight * ground.height_at(travel_, 1.0F);
        travel_.y += 0.75F * frame.physics.travel().value_or(glm::vec3(0.0F)).y;
    }
    if (!std::isfinite(glm::length(travel_) + heading_)) {
        *this = before;
    } else if ((follows || is_locked) && lock_ == before.lock_) {
        turn_about(pivot_ + before.travel_, heading_ - before.heading_, camera);
        camera.target += travel_ - before.travel_;
    }
}

Camera CameraFollower::sent_home(Camera camera) const {
    camera.target -= travel_;
    turn_about(pivot_, -heading_, camera);
    return camera;
}

Bounds CameraFollower::sent_home(const Bounds& bounds) const {
    const glm::mat4 turn = glm::rotate(glm::translate(glm::mat4(1.0F), pivot_), -heading_, {0, 1, 0});
    return transform_bounds(glm::translate(turn, -pivot_ - travel_), bounds);
}

Camera CameraFollower::brought_along(Camera camera) const {
    turn_about(pivot_, heading_, camera);
    camera.target += travel_;
    return camera;
}

}  // namespace sinew
