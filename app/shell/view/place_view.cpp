#include "app/shell/view/place_view.h"

#include <algorithm>

#include "engine/check/show_place.h"
#include "engine/scene/occlusion.h"

namespace sinew {
namespace {

/// What lies less than `margin` before a point does not hide it.
std::vector<bool> find_hidden(const Occluders& skin, std::vector<glm::vec3> points, float margin,
                              const Camera& camera, float aspect) {
    for (glm::vec3& point : points) {
        point += margin * (camera.is_orthographic ? camera.axes()[2]
                                                  : normalize_or(camera.eye() - point, glm::vec3(0.0F)));
    }
    return skin.hide(points, camera.clip_from_world(aspect));
}

constexpr float kSkinMargin = 0.003F;  // Of the character's diagonal.
constexpr float kJointMargin = 0.06F;  // A joint lies inside its own limb.

}  // namespace

void frame_place(Camera& camera, const Place& place, const Scene& scene, const Frame& frame, float aspect) {
    const Bounds bounds = bounds_of(place, scene, frame);
    frame_bounds(camera, bounds, aspect);
    std::vector<glm::vec3> points = points_of(place, scene, frame);
    const float margin =
        (points.empty() ? kJointMargin : kSkinMargin) * estimate_bounds(scene, frame).diagonal();
    if (points.empty() && place.joint) {
        points = {frame.joint_position(*place.joint)};
    }
    std::vector<Camera> views = {camera};
    for (const float pitch : {0.17F, 0.8F, -0.6F}) {
        for (int eighth = 0; eighth < 8 && !points.empty(); ++eighth) {
            Camera& view = views.emplace_back(camera);
            view.yaw = std::remainder(camera.yaw + glm::quarter_pi<float>() * static_cast<float>(eighth),
                                      glm::two_pi<float>());
            view.pitch = pitch;
            frame_bounds(view, bounds, aspect);
        }
    }
    std::ranges::stable_sort(views, {},
                             [&](const Camera& view) { return -glm::dot(view.axes()[2], camera.axes()[2]); });
    const Occluders skin(scene, frame);
    std::vector<std::ptrdiff_t> seen;
    for (std::size_t i = 0; i < views.size() && (i == 0 || seen.back() < std::ssize(points)); ++i) {
        seen.push_back(std::ranges::count(find_hidden(skin, points, margin, views[i], aspect), false));
    }
    const std::ptrdiff_t most = std::ranges::max(seen);
    camera = views[std::ranges::find_if(seen, [&](std::ptrdiff_t count) { return 10 * count >= 9 * most; }) -
                   seen.begin()];
}

std::vector<Marker> markers_of(const Place& place, const Scene& scene, const Frame& frame,
                               const Camera& camera, float aspect) {
    const std::vector<glm::vec3> points = points_of(place, scene, frame);
    if (points.empty()) {
        return {};
    }
    const std::vector<bool> is_hidden =
        find_hidden(Occluders(scene, frame), points, kSkinMargin * estimate_bounds(scene, frame).diagonal(),
                    camera, aspect);
    std::vector<Marker> markers;
    for (std::size_t i = 0; i < points.size(); ++i) {
        markers.push_back({points[i], is_hidden[i]});
    }
    return markers;
}

}  // namespace sinew
