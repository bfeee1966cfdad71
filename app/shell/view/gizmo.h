#pragma once

#include "app/shell/view/screen_view.h"

namespace sinew {

/// It is a translation or rotation gizmo on the world's axes, which keeps one size on the screen.
class Gizmo {
public:
    /// Both are in world space.
    struct Change {
        glm::vec3 move{0.0F};
        glm::quat turn = kNoRotation;

        bool operator==(const Change&) const = default;
    };

    /// Call it with the viewport as ImGui's last item. While a handle is held, it returns what the mouse has
    /// just done to it. Otherwise it finds the handle under the mouse, and a press takes hold of that.
    std::optional<Change> use_mouse(const ScreenView& view, const glm::vec3& origin, bool rotates);
    /// Takes hold of the middle, which moves the point across the screen.
    void grab_middle();
    [[nodiscard]] bool is_hovered() const { return part_ >= 0; }

    void draw(ImDrawList& list, const ScreenView& view, const glm::vec3& origin, bool rotates) const;

private:
    [[nodiscard]] Change drag(const ScreenView& view, const glm::vec3& origin, bool rotates, ImVec2 from,
                              ImVec2 to) const;

    int part_ = -1;  ///< 0 to 2 are axes or rings, 3 to 5 the planes across them, and 6 the middle.
    bool is_held_ = false;
};

}  // namespace sinew
