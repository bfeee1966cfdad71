#pragma once

#include <span>

#include <imgui.h>

namespace sinew {

/// Adds the glyphs that the built atlas lacks, drawn in the browser's own fonts. A font for every script
/// would be a larger download than the program.
void add_browser_glyphs(ImFontAtlas& atlas, std::span<const ImWchar> wanted);

}  // namespace sinew
