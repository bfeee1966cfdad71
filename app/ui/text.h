#pragma once

#include <string_view>

#include "app/ui/interface.h"

// Text that may come from a file. ImGui reads "%" in a format and "##" in a label as commands, so names never
// go into either: they are drawn by these.
namespace sinew {

struct TextStyle {
    ImU32 color = color::kText;
    Font font = Font::Regular;
    float scale = 1.0F;  ///< For `draw_text` on a canvas that is zoomed.
};

ImVec2 text_size(std::string_view text, Font which = Font::Regular);

/// Draws one line, cut short with an ellipsis beyond `width`. Returns whether all of it fits.
bool draw_text(ImDrawList& list, ImVec2 position, std::string_view text, TextStyle style = {},
               float width = FLT_MAX);

/// Draws one line on a dark plate, for text that lies on a picture. `anchor` is the point of the plate that
/// is at `position`, from 0,0 for its top left to 1,1. Returns the plate.
ImRect draw_plated_text(ImDrawList& list, ImVec2 position, ImVec2 anchor, std::string_view text,
                        TextStyle style = {});

/// Draws one line as an item of ImGui's layout.
void label(std::string_view text, TextStyle style = {});

/// Draws text that wraps at the panel's edge.
void paragraph(std::string_view text, TextStyle style = {});

/// A dim paragraph that says what to do next.
inline void hint(std::string_view text) {
    paragraph(text, {color::kDimText});
}
inline void small_hint(std::string_view text) {
    paragraph(text, {color::kDimText, Font::Small});
}
void warning_text(std::string_view text);

/// Shows a tooltip once the mouse has rested on the last item. `keys` names its shortcut.
void tooltip(std::string_view text, std::string_view keys = {});

/// How long the mouse must rest, in seconds.
constexpr float kTooltipDelay = 0.45F;

}  // namespace sinew
