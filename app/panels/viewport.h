#pragma once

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
    static void handle_mouse(Workspace& workspace, const ImRect& area);

    /// Draws `workspace.frame`.
    void draw(Workspace& workspace, const ImRect& area);

    [[nodiscard]] const HeatMap& heat_map() const { return renderer_.heat_map(); }

private:
    Renderer renderer_;
    std::optional<std::tuple<Scene, double, Camera, ViewSettings, glm::ivec2>> drawn_;
};

}  // namespace sinew
