#pragma once

#include "app/panels/manipulator.h"
#include "app/ui/theme.h"
#include "app/viewer/workspace.h"
#include "engine/render/renderer.h"

namespace sinew {

/// The picture, and the mouse on it. It is drawn again only when something in it has changed.
class Viewport {
public:
    void load(const std::shared_ptr<const Actor>& actor, DrawData data) {
        renderer_.load(actor, std::move(data));
    }

    /// Moves the camera and selects bones. Call it before the scene is evaluated.
    void handle_mouse(Workspace& workspace, const ImRect& area);

    /// Draws `workspace.frame`. The lowest `covered` pixels of `area` are behind another panel.
    void draw(Workspace& workspace, const ImRect& area, float covered);

    [[nodiscard]] const HeatMap& heat_map() const { return renderer_.heat_map(); }

private:
    void log_crowd(Workspace& workspace);
    void frame_camera(Workspace& workspace, float aspect);

    Renderer renderer_;
    Manipulator manipulator_;
    int panes_ = 1;
    std::optional<float>
        framed_distance_;  ///< While the user has not zoomed since the whole character was framed.
    std::optional<std::pair<std::uint32_t, float>> framed_joint_;  ///< And its distance.
    std::optional<std::tuple<Scene, double, Camera, ViewSettings, glm::ivec2, std::vector<FadingClip>,
                             Placement, Cursor, std::shared_ptr<const CompressedActor>, float, bool>>
        drawn_;
};

}  // namespace sinew
