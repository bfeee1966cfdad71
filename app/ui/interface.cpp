#include "app/ui/interface.h"

#include <algorithm>
#include <array>
#include <vector>

#include <backends/imgui_impl_opengl3.h>
#include <imgui_freetype.h>

#include "app/ui/imgui_versions.h"
#include "engine/core/encoding.h"
#include "engine/core/error.h"
#include "engine/platform/file_system.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

constexpr std::array<ImWchar, 7> kBaseRanges = {0x20, 0xFF, 0x2013, 0x2026, 0x2190, 0x2193, 0};
constexpr std::array<ImWchar, 5> kIconRanges = {0xF000, 0xF201, 0xF2C9, 0xF2C9, 0};

std::string font_file(const char* name) {
    const Path path = resource_folder() / name;
    if (!is_file(path)) {
        throw Failure({path.string(), "this font of Sinew's is missing",
                       "Unpack or build all of Sinew again, and keep its 'share' folder beside it."});
    }
    return system_path(path).string();
}

void add_font(const char* name, float pixels, const ImWchar* extra_ranges) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
    atlas.AddFontFromFileTTF(font_file(name).c_str(), pixels, &config, kBaseRanges.data());
    config.MergeMode = true;
    if (extra_ranges[0] != 0) {
        atlas.AddFontFromFileTTF(font_file(name).c_str(), pixels, &config, extra_ranges);
        for (const Path& fallback : fallback_fonts()) {
            atlas.AddFontFromFileTTF(system_path(fallback).string().c_str(), pixels, &config, extra_ranges);
        }
    }
    config.GlyphMinAdvanceX = pixels;
    atlas.AddFontFromFileTTF(font_file("icons.ttf").c_str(), IM_ROUND(0.82F * pixels), &config,
                             kIconRanges.data());
}

}  // namespace

Interface::Interface(float scale, const char* glsl_version) : scale_(scale) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;  // A blinking cursor would keep an idle window awake.
    io.KeyRepeatDelay = FLT_MAX;
    io.ConfigDragClickToInputText = true;
    io.UserData = this;
    set_up_keys();
    ImGui_ImplOpenGL3_Init(glsl_version);
}

Interface::~Interface() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext();
}

void Interface::set_scale(float scale) {
    fonts_are_stale_ = fonts_are_stale_ || scale != scale_;
    scale_ = scale;
}

void Interface::begin_frame(glm::vec2 size, float seconds_since_last) {
    if (fonts_are_stale_) {
        apply_theme(scale_);
        build_fonts();
    }
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = {size.x, size.y};
    io.DeltaTime = std::max(seconds_since_last, 1e-4F);
    controls.clear();
    pictures.drop_unused();
    ImGui::NewFrame();
    const ImGuiID hovered = GImGui->HoveredIdPreviousFrame;
    if (ImGui::IsAnyMouseDown()) {
        last_click_ = {io.MousePos, hovered};
    } else if (last_click_ && hovered != last_click_->second &&
               ImLengthSqr(io.MousePos - last_click_->first) > 16.0F) {
        last_click_.reset();
    }
}

void Interface::end_frame(bool draws) {
    ImGui::Render();
    if (draws) {
        ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    }
}

void Interface::want_glyphs(std::string_view text) {
    if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; })) {
        return;
    }
    for (const char32_t code : to_code_points(text)) {
        const auto glyph = static_cast<ImWchar>(code);
        if (code > 0xFF && code <= IM_UNICODE_CODEPOINT_MAX &&
            font(Font::Regular)->FindGlyphNoFallback(glyph) == nullptr) {
            fonts_are_stale_ = extra_glyphs_.insert(glyph).second || fonts_are_stale_;
        }
    }
}

void Interface::build_fonts() {
    std::vector<ImWchar> ranges;
    for (const ImWchar glyph : extra_glyphs_) {
        ranges.insert(ranges.end(), 2, glyph);
    }
    ranges.push_back(0);

    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    atlas.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
    add_font("regular.otf", points(16), ranges.data());
    add_font("bold.otf", points(16), ranges.data());
    add_font("regular.otf", points(14), ranges.data());
    add_font("regular.otf", points(12), ranges.data());
    atlas.Build();
    if (add_glyphs != nullptr) {
        add_glyphs(atlas, std::vector(extra_glyphs_.begin(), extra_glyphs_.end()));
    }
    ImGui_ImplOpenGL3_NewFrame();  // Makes the shaders and buffers, the first time.
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
    fonts_are_stale_ = false;
}

}  // namespace sinew
