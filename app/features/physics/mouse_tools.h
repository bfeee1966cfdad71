#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// Makes the character a ragdoll from the playhead on, in place of any earlier fall, and plays.
void go_limp(Document& document);
/// It blends back into its animation from the playhead on.
void get_up(Document& document);

/// What a press on the character does while the Physics panel is open. Beside it, the mouse orbits as ever.
class MouseTools {
public:
    enum class Tool : std::uint8_t { Select, Grab, Loosen, Pin };

    float brush = 0.08F;  ///< Its radius, on a character of a human's size.

    [[nodiscard]] Tool tool() const { return tool_; }
    [[nodiscard]] bool paints() const { return tool_ == Tool::Loosen || tool_ == Tool::Pin; }
    /// Painting shows the bind pose, in which the cloth holds still.
    void take(Tool tool, Document& document);
    /// For another character: it leaves the document alone.
    void drop() {
        tool_ = Tool::Select;
        grip_.reset();
    }
    /// The cloth that was last painted, once.
    std::optional<std::size_t> take_painted() { return std::exchange(painted_, std::nullopt); }

    bool use_mouse(Workspace& workspace, const ScreenView& view);
    /// Marks the loose vertices of a cloth, while painting.
    void mark_loose(Document& document, std::size_t cloth) const;
    void draw(Document& document, const ScreenView& view) const;

private:
    /// The point of the skin that was pressed.
    struct Grip {
        std::uint32_t joint;
        glm::vec3 offset;  ///< From the joint, in the bind pose.
        glm::vec3 point;
        bool is_dragged = false;
    };

    void paint(Document& document, const MeshHit& hit);
    void drag(Document& document, const ScreenView& view);
    void push(Document& document, const ScreenView& view) const;

    Tool tool_ = Tool::Select;
    std::optional<Grip> grip_;
    std::optional<SkinPicker> skin_;  ///< It lasts for one stroke.
    std::optional<std::size_t> painted_;
};

}  // namespace sinew
