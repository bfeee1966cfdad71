#pragma once

#include <array>
#include <deque>
#include <variant>

#include "app/shell/system/settings.h"

struct GLFWcursor;
struct GLFWwindow;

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

/// The system's window, with an OpenGL 3.3 context that is current while it lives.
class Window {
public:
    /// Throws `Failure` when there is no display or no usable OpenGL.
    explicit Window(const Settings& settings);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Sleeps until something happens, or for `seconds` at most.
    void wait(std::optional<double> seconds);
    /// Ends a `wait`. Any thread may call it.
    static void wake();
    void present();

    [[nodiscard]] glm::ivec2 size() const;  ///< It is in pixels, and zero while minimized.
    [[nodiscard]] float scale() const;      ///< It is the number of pixels to a point.
    [[nodiscard]] double refresh_period() const { return refresh_period_; }
    /// Whether the user has asked to close it since the last call.
    bool take_close_request();
    void set_title(const std::string& title);
    void store_placement(Settings& settings) const;
    /// Gives ImGui the clipboard and the mouse pointers.
    void connect_interface();
    /// Shows the mouse pointer that ImGui asks for.
    void update_pointer();

    std::deque<InputEvent> events;
    std::vector<Path> dropped_files;
    bool is_damaged = true;  ///< The system wants it drawn again.

private:
    void listen();

    GLFWwindow* handle_ = nullptr;
    double refresh_period_ = 1.0 / 60;
    int pointer_ = 0;
    std::array<GLFWcursor*, 4> pointers_{};
};

}  // namespace sinew
