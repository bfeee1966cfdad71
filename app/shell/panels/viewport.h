#pragma once

#include "app/shell/workspace/workspace.h"
#include "engine/render/renderer.h"

namespace sinew {

/// The picture, and the mouse on it. It is drawn again only when something in it has changed.
class Viewport {
public:
    void load(const std::shared_ptr<const Actor>& actor, DrawData data, const Sources& sources) {
        renderer_.load(actor, std::move(data));
        loaded_from_ = sources;
    }
    void add_texture(std::int32_t image, Picture picture) {
        renderer_.add_texture(image, std::move(picture));
        drawn_.reset();
    }
    /// See `Renderer::share_with`.
    void share_with(const std::shared_ptr<const Actor>& actor) { renderer_.share_with(actor); }

    /// Moves the camera and selects bones. Call it before the scene is evaluated.
    void handle_mouse(Workspace& workspace, const ImRect& area);
    /// Draws the document's frame. The lowest `covered` pixels of `area` are behind another panel.
    void draw(Workspace& workspace, const ImRect& area, float covered);

private:
    ViewportFrame frame_of(const Workspace& workspace, const ImRect& area);
    /// Returns false if the last picture still holds.
    bool render(Workspace& workspace, glm::ivec2 size);

    Renderer renderer_;
    Sources loaded_from_;
    int panes_ = 1;
    std::optional<
        std::tuple<Scene, double, Camera, ViewSettings, glm::ivec2, std::vector<FadingClip>, Placement,
                   Cursor, std::shared_ptr<const CompressedActor>, float, bool, float, bool>>
        drawn_;
};

/// The joint under the mouse, or else the one that turns the bone under it.
std::optional<std::uint32_t> pick_joint(const Workspace& workspace, const ScreenView& view, ImVec2 mouse);

}  // namespace sinew
