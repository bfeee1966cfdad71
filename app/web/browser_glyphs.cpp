#include "app/web/browser_glyphs.h"

#include <cmath>
#include <vector>

/// Returns its advance in pixels. Unless `alpha` is null, it also fills a rectangle there, whose rows are
/// `stride` apart.
extern "C" float sinew_draw_glyph(unsigned code_point, float em, float baseline, unsigned char* alpha,
                                  int width, int height, int stride);

namespace sinew {
namespace {

/// ImGui's size of a font is the height of its line.
float em_of(const ImFont& font) {
    return 0.86F * font.FontSize;
}

}  // namespace

void add_browser_glyphs(ImFontAtlas& atlas, std::span<const ImWchar> wanted) {
    std::vector<int> places;
    for (ImFont* font : atlas.Fonts) {
        for (const ImWchar glyph : wanted) {
            if (font->FindGlyphNoFallback(glyph) == nullptr) {
                const float advance =
                    std::ceil(sinew_draw_glyph(glyph, em_of(*font), 0.0F, nullptr, 0, 0, 0));
                places.push_back(atlas.AddCustomRectFontGlyph(font, glyph, static_cast<int>(advance) + 1,
                                                              static_cast<int>(font->FontSize) + 2, advance));
            }
        }
    }
    if (places.empty()) {
        return;
    }
    atlas.Build();
    for (const int index : places) {
        const ImFontAtlasCustomRect& place = *atlas.GetCustomRectByIndex(index);
        sinew_draw_glyph(place.GlyphID, em_of(*place.Font), place.Font->Ascent,
                         atlas.TexPixelsAlpha8 + place.Y * atlas.TexWidth + place.X, place.Width,
                         place.Height, atlas.TexWidth);
    }
}

}  // namespace sinew
