#include "engine/render/camera.h"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace sinew {

glm::mat3 Camera::axes() const {
    const glm::vec3 right(std::cos(yaw), 0.0F, -std::sin(yaw));
    const glm::vec3 backward(std::sin(yaw) * std::cos(pitch), std::sin(pitch),
                             std::cos(yaw) * std::cos(pitch));
    return {right, glm::cross(backward, right), backward};
}

glm::vec3 Camera::viewpoint() const {
    return target + axes()[2] * (is_orthographic ? 30 * distance + 5 : distance);
}

float Camera::height_at(const glm::vec3& point) const {
    return 2 * std::tan(vertical_fov / 2) *
           (is_orthographic ? distance : distance + glm::dot(target - point, axes()[2]));
}

glm::mat4 Camera::clip_from_world(float aspect) const {
    const glm::mat4 view_from_world = glm::translate(glm::mat4(glm::transpose(axes())), -eye());
    if (!is_orthographic) {
        return glm::infinitePerspective(vertical_fov, aspect, 0.03F * distance) * view_from_world;
    }
    const float top = height_at(target) / 2;
    const float reach = glm::distance(viewpoint(), target);
    return glm::ortho(-top * aspect, top * aspect, -top, top, distance - reach, distance + reach) *
           view_from_world;
}

glm::mat3 Camera::ray_from_screen(float aspect) const {
    const float spread = is_orthographic ? 0.0F : std::tan(vertical_fov / 2);
    const glm::mat3 frame = axes();
    return {frame[0] * spread * aspect, frame[1] * spread, -frame[2]};
}

glm::mat3 Camera::origin_from_screen(float aspect) const {
    const float spread = is_orthographic ? height_at(target) / 2 : 0.0F;
    const glm::mat3 frame = axes();
    return {frame[0] * spread * aspect, frame[1] * spread, viewpoint()};
}

void frame_bounds(Camera& camera, const Bounds& bounds, float aspect) {
    if (bounds.empty() || !std::isfinite(bounds.diagonal())) {
        return;
    }
    constexpr float kFill = 0.93F;
    const float spread = kFill * std::tan(camera.vertical_fov / 2);
    camera.target = bounds.centre();
    camera.distance = bounds.diagonal() > 1e-5F ? bounds.diagonal() : 1.0F;
    for (unsigned i = 0; i < 8; ++i) {
        const glm::vec3 seen = (bounds.corner(i) - camera.target) * camera.axes();
        camera.distance =
            std::max(camera.distance, (camera.is_orthographic ? 0.0F : seen.z) +
                                          std::max(std::abs(seen.x) / aspect, std::abs(seen.y)) / spread);
    }
}

std::optional<glm::vec2> project(const glm::mat4& clip_from_world, const glm::vec3& point,
                                 const glm::vec2& size) {
    const glm::vec4 clip = clip_from_world * glm::vec4(point, 1.0F);
    if (!(clip.w > 0.0F)) {
        return std::nullopt;
    }
    return (glm::vec2(clip.x, -clip.y) / clip.w * 0.5F + 0.5F) * size;
}

}  // namespace sinew
