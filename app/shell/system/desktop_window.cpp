#include "app/shell/system/desktop_window.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <clocale>
#include <cstdlib>

#include <GLFW/glfw3.h>
#include <imgui.h>

#include "app/shell/system/keyboard.h"
#include "app/ui/text.h"
#include "engine/render/context.h"

namespace sinew {
namespace {

class DesktopWindow : public Window {
public:
    explicit DesktopWindow(const Settings& settings);
    ~DesktopWindow() override { glfwTerminate(); }
    DesktopWindow(const DesktopWindow&) = delete;
    DesktopWindow& operator=(const DesktopWindow&) = delete;

    void run(const std::function<Pause()>& plan_pause, const std::function<bool()>& take_turn) override;
    void wake() override { glfwPostEmptyEvent(); }
    void present() override { glfwSwapBuffers(handle_); }
    [[nodiscard]] glm::ivec2 size() const final;
    [[nodiscard]] float scale() const final;
    bool take_close_request() override;
    void set_title(const std::string& title) override { glfwSetWindowTitle(handle_, title.c_str()); }
    void store_placement(Settings& settings) const override;
    void connect_interface() override;
    void update_pointer() override;

private:
    using Clock = std::chrono::steady_clock;

    void listen();
    void wait(Pause pause);

    GLFWwindow* handle_ = nullptr;
    double refresh_period_ = 1.0 / 60;
    Clock::time_point last_turn_;
    int pointer_ = 0;
    std::array<GLFWcursor*, 4> pointers_{};
};

DesktopWindow& owner(GLFWwindow* handle) {
    return *static_cast<DesktopWindow*>(glfwGetWindowUserPointer(handle));
}

std::string last_glfw_error() {
    const char* text = nullptr;
    glfwGetError(&text);
    return text != nullptr ? text : "no reason was given";
}

/// Command counts as Control, for macOS.
int plain_modifiers(int modifiers) {
    return (modifiers & (GLFW_MOD_SHIFT | GLFW_MOD_CONTROL | GLFW_MOD_ALT)) |
           ((modifiers & GLFW_MOD_SUPER) != 0 ? GLFW_MOD_CONTROL : 0);
}

/// Framebuffer pixels to one of the window's coordinates: 2 on a Retina display, and 1 elsewhere.
float pixel_ratio(GLFWwindow* handle) {
    int width = 0;
    int pixels = 0;
    glfwGetWindowSize(handle, &width, nullptr);
    glfwGetFramebufferSize(handle, &pixels, nullptr);
    return width > 0 && pixels > 0 ? static_cast<float>(pixels) / static_cast<float>(width) : 1.0F;
}

/// Shrinks a window that has not been shown yet, and moves it, until it fits on the screen with its frame.
void fit_to_screen(GLFWwindow* handle) {
    glm::ivec2 corner{0};
    glm::ivec2 room{0};
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &room.x, &room.y);
    }
    glm::ivec2 before{0};
    glm::ivec2 after{0};
    glm::ivec2 size{0};
    glfwGetWindowFrameSize(handle, &before.x, &before.y, &after.x, &after.y);
    glfwGetWindowSize(handle, &size.x, &size.y);
    const glm::ivec2 inside = room - before - after;
    if (room.x > 0 && size != glm::min(size, inside)) {
        size = glm::min(size, inside);
        corner += before + (inside - size) / 2;
        glfwSetWindowSize(handle, size.x, size.y);
        glfwSetWindowPos(handle, corner.x, corner.y);
    }
}

GLFWwindow* create_window(const Settings& settings) {
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHint(GLFW_MAXIMIZED, settings.is_maximized ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Sinew");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "sinew");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "sinew");  // The desktop finds the icon by it.
#endif
    return glfwCreateWindow(settings.window_size.x, settings.window_size.y, "Sinew", nullptr, nullptr);
}

DesktopWindow::DesktopWindow(const Settings& settings) {
    // GLFW would take the user's locale. In some, keys beyond ASCII have no names, and in Turkish "I" has no
    // lower case.
    std::setlocale(LC_CTYPE, "C.UTF-8");
#ifdef GLFW_PLATFORM
    // GLFW 3.4 would try Wayland first, which complains on stderr where there is none.
    if (glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE && std::getenv("WAYLAND_DISPLAY") == nullptr) {
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
    }
#endif
    if (glfwInit() == GLFW_FALSE) {
        throw Failure({{},
                       "there is no display to open a window on (" + last_glfw_error() + ")",
                       "Start Sinew from a desktop, or make a picture with 'sinew render FILE -o OUT.png'.",
                       ErrorKind::Graphics});
    }
    handle_ = create_window(settings);
    Status opengl = Done{};
    if (handle_ == nullptr) {
        opengl = no_opengl(last_glfw_error());
    } else {
        glfwMakeContextCurrent(handle_);
        opengl = load_opengl(glfwGetProcAddress);
    }
    if (!opengl) {
        glfwTerminate();
        throw Failure(opengl.error());
    }
    glfwSwapInterval(1);
    const glm::ivec2 smallest = glm::vec2(kSmallestWindow) * scale() / pixel_ratio(handle_);
    glfwSetWindowSizeLimits(handle_, smallest.x, smallest.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor();
        monitor != nullptr && glfwGetVideoMode(monitor) != nullptr) {
        refresh_period_ = 1.0 / std::max(glfwGetVideoMode(monitor)->refreshRate, 60);
    }
    if (!settings.is_maximized) {
        fit_to_screen(handle_);
    }
    listen();
    glfwShowWindow(handle_);
}

void DesktopWindow::listen() {
    glfwSetWindowUserPointer(handle_, this);
    glfwSetCursorPosCallback(handle_, [](GLFWwindow* w, double x, double y) {
        owner(w).events.emplace_back(MouseMove{glm::vec2(x, y) * pixel_ratio(w)});
    });
    glfwSetCursorEnterCallback(handle_, [](GLFWwindow* w, int has_entered) {
        const auto is_held = [w](int button) { return glfwGetMouseButton(w, button) == GLFW_PRESS; };
        if (has_entered == GLFW_FALSE && !is_held(0) && !is_held(1) && !is_held(2)) {
            owner(w).events.emplace_back(MouseMove{glm::vec2(-FLT_MAX)});
        }
    });
    glfwSetMouseButtonCallback(handle_, [](GLFWwindow* w, int button, int action, int modifiers) {
        glm::dvec2 position{0.0};
        if (owner(w).events.empty() && !ImGui::IsMousePosValid()) {
            glfwGetCursorPos(w, &position.x, &position.y);
            owner(w).events.emplace_back(MouseMove{glm::vec2(position) * pixel_ratio(w)});
        }
        owner(w).events.emplace_back(MouseButton{button, action == GLFW_PRESS, plain_modifiers(modifiers)});
    });
    glfwSetScrollCallback(handle_, [](GLFWwindow* w, double x, double y) {
        owner(w).events.emplace_back(MouseWheel{glm::vec2(x, y)});
    });
    glfwSetKeyCallback(handle_, [](GLFWwindow* w, int key, int scancode, int action, int modifiers) {
        if (key != GLFW_KEY_UNKNOWN) {
            owner(w).events.emplace_back(KeyChange{key_as_printed(key, glfwGetKeyName(key, scancode)),
                                                   action != GLFW_RELEASE, action == GLFW_REPEAT,
                                                   plain_modifiers(modifiers)});
        }
    });
    glfwSetCharCallback(handle_, [](GLFWwindow* w, unsigned code_point) {
        owner(w).events.emplace_back(TypedCharacter{code_point});
    });
    glfwSetDropCallback(handle_, [](GLFWwindow* w, int count, const char** paths) {
        owner(w).dropped_files.assign(paths, paths + count);
    });
    glfwSetWindowRefreshCallback(handle_, [](GLFWwindow* w) { owner(w).is_damaged = true; });
    glfwSetFramebufferSizeCallback(handle_, [](GLFWwindow* w, int, int) { owner(w).is_damaged = true; });
    glfwSetWindowContentScaleCallback(handle_,
                                      [](GLFWwindow* w, float, float) { owner(w).is_damaged = true; });
}

void DesktopWindow::connect_interface() {
    ImGuiIO& io = ImGui::GetIO();
    io.GetClipboardTextFn = [](void*) { return glfwGetClipboardString(nullptr); };
    io.SetClipboardTextFn = [](void*, const char* text) { glfwSetClipboardString(nullptr, text); };
    pointers_ = {nullptr, glfwCreateStandardCursor(GLFW_IBEAM_CURSOR),
                 glfwCreateStandardCursor(GLFW_VRESIZE_CURSOR),
                 glfwCreateStandardCursor(GLFW_HRESIZE_CURSOR)};
}

void DesktopWindow::update_pointer() {
    constexpr std::array<int, 4> kShapes = {ImGuiMouseCursor_Arrow, ImGuiMouseCursor_TextInput,
                                            ImGuiMouseCursor_ResizeNS, ImGuiMouseCursor_ResizeEW};
    if (std::exchange(pointer_, ImGui::GetMouseCursor()) != ImGui::GetMouseCursor()) {
        const auto shape = static_cast<std::size_t>(std::ranges::find(kShapes, pointer_) - kShapes.begin());
        glfwSetCursor(handle_, pointers_[shape % kShapes.size()]);
    }
}

void DesktopWindow::run(const std::function<Pause()>& plan_pause, const std::function<bool()>& take_turn) {
    do {
        wait(plan_pause());
        last_turn_ = Clock::now();
    } while (take_turn());
}

void DesktopWindow::wait(Pause pause) {
    if (pause != Pause::UntilNextFrame) {
        pause == Pause::UntilTooltip ? glfwWaitEventsTimeout(kTooltipDelay + 0.05) : glfwWaitEvents();
        return;
    }
    // This limits the frame rate where the driver has no vsync.
    while (events.empty()) {
        const double left =
            0.9 * refresh_period_ - std::chrono::duration<double>(Clock::now() - last_turn_).count();
        if (left <= 0.0) {
            break;
        }
        glfwWaitEventsTimeout(left);
    }
    glfwPollEvents();
}

glm::ivec2 DesktopWindow::size() const {
    glm::ivec2 pixels{0};
    if (glfwGetWindowAttrib(handle_, GLFW_ICONIFIED) == GLFW_FALSE) {
        glfwGetFramebufferSize(handle_, &pixels.x, &pixels.y);
    }
    return pixels;
}

float DesktopWindow::scale() const {
    float scale = 1.0F;
    glfwGetWindowContentScale(handle_, &scale, nullptr);
    return std::clamp(scale, 0.75F, 6.0F);
}

bool DesktopWindow::take_close_request() {
    const bool is_asked = glfwWindowShouldClose(handle_) == GLFW_TRUE;
    glfwSetWindowShouldClose(handle_, GLFW_FALSE);
    return is_asked;
}

void DesktopWindow::store_placement(Settings& settings) const {
    settings.is_maximized = glfwGetWindowAttrib(handle_, GLFW_MAXIMIZED) == GLFW_TRUE;
    if (!settings.is_maximized && size().x > 0) {
        settings.window_size = glm::round(glm::vec2(size()) / scale());
    }
}

}  // namespace

std::unique_ptr<Window> open_desktop_window(const Settings& settings) {
    return std::make_unique<DesktopWindow>(settings);
}

}  // namespace sinew
