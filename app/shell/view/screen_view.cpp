#include "app/shell/view/screen_view.h"

#include "engine/render/skeleton_shapes.h"

namespace sinew {

std::optional<ImVec2> ScreenView::on_screen(const glm::vec3& point) const {
    const glm::vec2 size(pane.GetWidth(), pane.GetHeight());
    const std::optional<glm::vec2> place = project(camera.clip_from_world(size.x / size.y), point, size);
    return place ? std::optional(pane.Min + ImVec2(place->x, place->y)) : std::nullopt;
}

Ray ScreenView::ray_through(ImVec2 pixel) const {
    const ImVec2 place = (pixel - pane.GetCenter()) / pane.GetSize() * 2;
    const float aspect = pane.GetWidth() / pane.GetHeight();
    const glm::vec3 screen(place.x, -place.y, 1);
    return {camera.origin_from_screen(aspect) * screen, camera.ray_from_screen(aspect) * screen};
}

float ScreenView::pixel_at(const glm::vec3& point) const {
    return camera.height_at(point) / pane.GetHeight();
}

ImRect pane_area(const ImRect& area, int pane, int panes) {
    const auto edge = [&](int index) {
        return area.Min.x + ImFloor(area.GetWidth() * static_cast<float>(index) / static_cast<float>(panes));
    };
    return {edge(pane), area.Min.y, edge(pane + 1), area.Max.y};
}

std::vector<std::optional<glm::vec2>> joints_on_screen(const Scene& scene, const Frame& frame,
                                                       const ViewSettings& view, const Camera& camera,
                                                       const ImRect& pane) {
    const glm::vec2 size(pane.GetWidth(), pane.GetHeight());
    const glm::mat4 clip_from_world = camera.clip_from_world(size.x / size.y);
    const Skeleton& skeleton = scene.character().skeleton;
    std::vector<std::optional<glm::vec2>> places(skeleton.size());
    const std::vector<bool> is_hidden = find_hidden_joints(*scene.actor, view);
    for (std::size_t joint = 0; joint < places.size(); ++joint) {
        const auto place = project(clip_from_world, frame.joint_position(joint), size);
        if (place && is_drawn_as_bone(skeleton, joint) && !is_hidden[joint]) {
            places[joint] = *place + glm::vec2(pane.Min.x, pane.Min.y);
        }
    }
    return places;
}

}  // namespace sinew
