#include "engine/asset/packed/chart.h"

namespace sinew {

Chart::Chart(const TrackHeader& header, const glm::vec4& rest) {
    const glm::mat3 axes = header.axes ? glm::mat3_cast(header.axes->rotation()) : glm::mat3(1.0F);
    if (header.slot.part != Part::Rotation) {
        value_from_point = glm::mat4(axes);
        // A shape that is off stays exactly off.
        value_from_point[3] = header.slot.part == Part::Property ? glm::vec4(0.0F) : rest;
        return;
    }
    const glm::quat middle = header.centre ? header.centre->rotation() : glm::normalize(to_rotation(rest));
    for (int axis = 0; axis < 3; ++axis) {
        value_from_point[axis] = 2.0F * to_value(middle * glm::quat(0.0F, axes[axis]));
    }
    value_from_point[3] = to_value(middle);
    curvature = 1.0F;
}

// The columns are at right angles, so the transpose undoes them.
glm::vec3 Chart::point_of(const glm::vec4& value) const {
    if (curvature == 0.0F) {
        return (value - centre()) * value_from_point;
    }
    const glm::vec4 turned = value * value_from_point;
    return glm::vec3(turned) / (2 * std::max(1 + turned.w, 1e-6F));
}

}  // namespace sinew
