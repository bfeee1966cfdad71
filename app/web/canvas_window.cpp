#include "app/web/canvas_window.h"

#include "app/ui/text.h"
#include "app/web/browser_glyphs.h"
#include "app/web/browser_keys.h"
#include "app/web/page.h"
#include "app/web/touch_scrolling.h"
#include "engine/platform/web/browser.h"
#include "engine/render/context.h"

/// Has a "turn" sent after this many milliseconds, unless one is due sooner. 0 is with the next frame.
extern "C" void sinew_plan_turn(double milliseconds);

namespace sinew {
namespace {

glm::vec2 vector_of(const Message& message) {
    return {message.at("x").get<float>(), message.at("y").get<float>()};
}

class CanvasWindow : public Window {
public:
    CanvasWindow() {
        if (sinew_create_context(true) == 0) {
            throw Failure({{},
                           "Sinew needs WebGL 2, and this browser does not offer it",
                           opengl_remedy(),
                           ErrorKind::Graphics});
        }
        load_opengl(OffscreenContext::find_function).or_throw();
        listen();
    }

    void run(const std::function<Pause()>& plan_pause, const std::function<bool()>& take_turn) override {
        listen_to_page("turn", [=](const Message&) {
            take_turn();
            if (const Pause pause = plan_pause(); pause != Pause::UntilWoken) {
                sinew_plan_turn(pause == Pause::UntilTooltip ? 1000 * (kTooltipDelay + 0.05) : 0.0);
            }
        });
    }

    void wake() override { sinew_plan_turn(0.0); }

    void present() override {
        scrolling_.update(is_touched_);
        if (!std::exchange(is_shown_, true)) {
            tell_page({{"kind", "shown"}});
        }
    }

    [[nodiscard]] glm::ivec2 size() const override { return size_; }
    [[nodiscard]] float scale() const override { return scale_; }
    bool take_close_request() override { return false; }
    void set_title(const std::string& title) override { tell_page({{"kind", "title"}, {"text", title}}); }
    void store_placement(Settings& /*settings*/) const override {}

    void connect_interface() override {
        ImGuiIO& io = ImGui::GetIO();
        Interface::current().add_glyphs = add_browser_glyphs;
        io.ClipboardUserData = &pasted_;
        io.GetClipboardTextFn = [](void* pasted) { return static_cast<std::string*>(pasted)->c_str(); };
        io.SetClipboardTextFn = [](void*, const char* text) {
            tell_page({{"kind", "copy"}, {"text", text}});
        };
    }

    void update_pointer() override {
        const ImGuiMouseCursor shape = ImGui::GetMouseCursor();
        const char* name = shape == ImGuiMouseCursor_ResizeNS
                               ? "ns-resize"
                               : (shape == ImGuiMouseCursor_ResizeEW ? "ew-resize" : "default");
        const Message state{{"kind", "pointer"},
                            {"shape", shape == ImGuiMouseCursor_TextInput ? "text" : name},
                            {"wantsText", ImGui::GetIO().WantTextInput}};
        if (std::exchange(pointer_, state) != state) {
            tell_page(state);
        }
    }

private:
    void on(const char* kind, const std::function<void(const Message&)>& listener) {
        listen_to_page(kind, [this, listener](const Message& message) {
            listener(message);
            wake();
        });
    }

    void listen() {
        on("size", [this](const Message& size) {
            size_ = vector_of(size);
            scale_ = std::clamp(size.at("scale").get<float>(), 0.5F, 6.0F);
            is_damaged = true;
        });
        on("redraw", [this](const Message&) { is_damaged = true; });
        on("move", [this](const Message& move) { events.emplace_back(MouseMove{vector_of(move)}); });
        on("leave", [this](const Message&) { events.emplace_back(MouseMove{glm::vec2(-FLT_MAX)}); });
        on("wheel", [this](const Message& wheel) { events.emplace_back(MouseWheel{vector_of(wheel)}); });
        on("button", [this](const Message& press) {
            is_touched_ = press.value("isTouch", false);
            events.emplace_back(MouseButton{press.at("button"), press.at("isDown"), modifiers_of(press)});
        });
        on("key", [this](const Message& press) {
            if (const std::optional<int> key = key_of(press.at("code"), press.at("key"))) {
                events.emplace_back(
                    KeyChange{*key, press.at("isDown"), press.value("isRepeat", false), modifiers_of(press)});
            }
        });
        on("type", [this](const Message& typed) {
            for (const unsigned code_point : typed.at("codePoints")) {
                events.emplace_back(TypedCharacter{code_point});
            }
        });
        on("paste", [this](const Message& paste) { pasted_ = paste.at("text"); });
    }

    glm::ivec2 size_{0};
    float scale_ = 1.0F;
    std::string pasted_;
    Message pointer_;  ///< What the page was last told.
    bool is_touched_ = false;
    bool is_shown_ = false;
    TouchScrolling scrolling_;
};

}  // namespace

void start_on_canvas(const Features& features, const Request& request, WindowOptions options) {
    options.open_window = [](const Settings&) { return std::make_unique<CanvasWindow>(); };
    options.never_reloads = options.may_end_unwarned = true;
    // Neither is ever destroyed.
    static const Request kept = request;
    static MainLoop loop(features, kept, std::move(options));
    loop.run();
}

}  // namespace sinew
