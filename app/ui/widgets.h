#pragma once

#include <functional>
#include <span>

#include "app/ui/imgui_versions.h"
#include "app/ui/text.h"

// Sinew's own controls. An `id` names a control for ImGui and for --ui-report, and is never shown.
namespace sinew {

/// Records the last item under this name.
void mark(std::string_view id);

struct Button {
    std::string_view id;
    std::string_view text;
    std::string_view help;  ///< Its tooltip, with `keys` as its shortcut.
    std::string_view keys;
};

/// It is in the accent colour while `is_on`. With no `width` it fits its text.
bool button(const Button& words, bool is_on = false, float width = 0.0F);
/// The next item follows on this line, with no more than a seam between.
void join_next();
/// The next item follows on this line if that has `width` pixels left, and otherwise begins another.
void follow_if_room(float width);
/// The width of each of `count` joined items that fill the line.
float shared_width(int count);

/// Whether a list of choices begins with a search field, which takes the keyboard.
enum class Search : std::uint8_t { IfLong, Always };

/// A button that opens a list of `choices`. Returns the one picked, or -1.
int dropdown(const char* id, std::string_view prefix, std::span<const std::string_view> choices, int current,
             std::string_view help, std::string_view keys = {}, float width = 0.0F,
             Search search = Search::IfLong);

// These are the two halves of that, for choices that are too many to list in every frame.

/// Returns whether its list is open, and is to be drawn next.
bool list_button(const Button& words, float width);
int draw_open_list(const char* id, std::span<const std::string_view> choices, int current, Search search);

/// Draws a dropdown with a fixed title, for a list of commands.
int menu_button(const char* id, std::string_view title, std::span<const std::string_view> choices,
                std::string_view help, float width = 0.0F, Search search = Search::IfLong);

/// Joined buttons, of which one is on. Each is named by `id`, a slash and its text. Returns whether `value`
/// changed.
template <class Enum>
bool segmented(std::string_view id, Enum& value,
               std::initializer_list<std::pair<const char*, const char*>> texts_and_helps) {
    const Enum before = value;
    for (int index = 0; const auto& [text, help] : texts_and_helps) {
        if (index > 0) {
            join_next();
        }
        const auto own = static_cast<Enum>(index++);
        value = button({std::string(id) + "/" + text, text, help}, before == own) ? own : value;
    }
    return value != before;
}

/// A line of text to type. With `takes_focus`, the keyboard goes to it. Returns whether Enter was pressed.
bool text_field(const char* id, const char* placeholder, std::string& text, bool takes_focus = false);

/// A text field across the panel, with a button that empties it. It leaves `spare` pixels at the right.
/// Returns whether Enter was pressed.
bool search_field(const char* id, const char* placeholder, std::string& text, bool takes_focus = false,
                  float spare = 0.0F);

struct Row {
    const char* icon = nullptr;
    std::string_view name;
    std::string_view detail;  ///< It is drawn dim, at the right.
    bool is_selected = false;
    bool is_dim = false;
    float indent = 0.0F;  ///< In pixels.
};

float row_height();

/// One line of a list. Later items may lie on top of it. Returns whether it was clicked.
bool list_row(std::string_view group, int index, const Row& row);

/// A bare icon on top of the last row, `x` pixels from the row's left.
bool row_icon(std::string_view id, int index, const char* glyph, float x, ImU32 tint);

/// A scrolling list in the rest of the panel, which calls `draw_row` for the rows in view.
/// A `reveal` of 0 or more scrolls that row into view.
void scrolling_rows(const char* id, int count, int reveal, const std::function<void(int)>& draw_row,
                    float height = 0.0F);

/// A panel's heading, with a dim remark at the right.
void heading(std::string_view title, std::string_view remark = {});

/// Begins a panel that fills `area`. End it with `ImGui::EndChild`.
void begin_panel(const char* id, const ImRect& area, ImVec2 padding);

/// Continues a line of controls after a thin divider.
void divider();

/// Begins a menu, named "menu/" and its title in --ui-report. If it returns true, call `ImGui::EndMenu`.
bool begin_menu(const char* title, bool is_enabled = true);

/// Begins the popup that `ImGui::OpenPopup` opened, which Escape closes. If it returns true, call
/// `end_popup`.
bool begin_popup(const char* id);
/// The same, and a right click on the last item opens it.
bool begin_context_menu(const char* id);
void end_popup();

/// Begins a dialog in the middle of the window, which is open while `is_open`. Escape and its cross clear
/// that. End it with `ImGui::EndPopup` if this returns true.
bool begin_dialog(const char* id, std::string_view title, ImVec2 size, bool& is_open);

}  // namespace sinew
