#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include <glm/vec2.hpp>

#include "app/ui/pictures.h"
#include "app/ui/theme.h"

namespace sinew {

/// Dear ImGui with Sinew's theme and fonts, drawing through the current OpenGL context. All its positions are
/// pixels of the framebuffer.
class Interface {
public:
    /// `scale` is the display's pixels to a point. Throws `Failure` when the fonts are missing.
    Interface(float scale, const char* glsl_version);
    ~Interface();
    Interface(const Interface&) = delete;
    Interface& operator=(const Interface&) = delete;

    /// The one that ImGui's current context belongs to.
    static Interface& current() { return *static_cast<Interface*>(ImGui::GetIO().UserData); }

    void set_scale(float scale);
    [[nodiscard]] float scale() const { return scale_; }

    void begin_frame(glm::vec2 size, float seconds_since_last);
    /// Draws into the current framebuffer, or with `draws` false only finishes the frame.
    void end_frame(bool draws = true);

    /// Adds the glyphs of `text` to the font atlas by the next frame. The atlas holds only glyphs in use.
    void want_glyphs(std::string_view text);
    [[nodiscard]] bool needs_another_frame() const { return fonts_are_stale_; }
    /// After a click none is shown until the mouse has moved to another control, so none covers what the
    /// click opened.
    [[nodiscard]] bool allows_tooltips() const { return !last_click_; }

    /// Where the named controls of this frame are, for scripts that drive the window.
    std::map<std::string, ImRect> controls;
    bool marks_controls = false;            ///< Otherwise `mark` adds none.
    std::string scope;                      ///< It is the prefix of those names.
    std::pair<ImGuiID, std::string> draft;  ///< The field that is being typed in, and its text so far.
    std::string list_search;                ///< What is typed in the list of choices that is open.
    PictureTextures pictures;
    /// If it is set, it may add to the built atlas those of these glyphs that no font file has.
    void (*add_glyphs)(ImFontAtlas&, std::span<const ImWchar>) = nullptr;

private:
    void build_fonts();

    float scale_;
    std::set<ImWchar> extra_glyphs_;
    bool fonts_are_stale_ = true;
    std::optional<std::pair<ImVec2, ImGuiID>> last_click_;
};

/// Converts a length in points to pixels.
inline float points(float length) {
    return IM_ROUND(length * Interface::current().scale());
}

enum class Font { Regular, Bold, Small, Tiny };

inline ImFont* font(Font which) {
    return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)];
}

}  // namespace sinew
