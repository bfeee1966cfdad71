#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <variant>

#include "app/shell/system/settings.h"

namespace sinew {

struct MouseMove {
    glm::vec2 position;  ///< Pixels of the framebuffer.
};
struct MouseButton {
    int button;
    bool is_down;
    int modifiers;
};
struct MouseWheel {
    glm::vec2 steps;
};
struct KeyChange {
    int key;
    bool is_down;
    bool is_repeat;
    int modifiers;
};
struct TypedCharacter {
    unsigned code_point;
};
using InputEvent = std::variant<MouseMove, MouseButton, MouseWheel, KeyChange, TypedCharacter>;

/// How long the program may sleep before its next turn, if nothing happens meanwhile.
enum class Pause : std::uint8_t { UntilNextFrame, UntilTooltip, UntilWoken };

/// The system's window or a page's canvas, with an OpenGL context that is current while it lives.
class Window {
public:
    virtual ~Window() = default;

    /// Sleeps as `plan_pause` says and calls `take_turn`, until that returns false. On a page it returns at
    /// once, and the turns go on for good.
    virtual void run(const std::function<Pause()>& plan_pause, const std::function<bool()>& take_turn) = 0;
    /// Ends a pause. Any thread may call it.
    virtual void wake() = 0;
    virtual void present() = 0;

    [[nodiscard]] virtual glm::ivec2 size() const = 0;  ///< It is in pixels, and zero while minimized.
    [[nodiscard]] virtual float scale() const = 0;      ///< It is the number of pixels to a point.
    /// Whether the user has asked to close it since the last call.
    virtual bool take_close_request() = 0;
    virtual void set_title(const std::string& title) = 0;
    virtual void store_placement(Settings& settings) const = 0;
    /// Gives ImGui the clipboard and the mouse pointers.
    virtual void connect_interface() = 0;
    /// Shows the mouse pointer that ImGui asks for.
    virtual void update_pointer() = 0;

    std::deque<InputEvent> events;
    std::vector<Path> dropped_files;
    bool is_damaged = true;  ///< The system wants it drawn again.
};

/// Throws `Failure` when there can be no window.
using OpenWindow = std::function<std::unique_ptr<Window>(const Settings&)>;

}  // namespace sinew
