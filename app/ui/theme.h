#pragma once

#include <array>

#include <glm/vec3.hpp>
#include <imgui.h>
#include <imgui_internal.h>

namespace sinew {

namespace color {
constexpr ImU32 kSeam = IM_COL32(16, 17, 20, 255);
constexpr ImU32 kField = IM_COL32(22, 24, 28, 255);
constexpr ImU32 kPanel = IM_COL32(32, 35, 40, 255);
constexpr ImU32 kRaised = IM_COL32(46, 50, 57, 255);
constexpr ImU32 kHovered = IM_COL32(60, 65, 74, 255);
constexpr ImU32 kText = IM_COL32(225, 228, 233, 255);
constexpr ImU32 kDimText = IM_COL32(146, 153, 165, 255);
constexpr ImU32 kFaintText = IM_COL32(92, 98, 108, 255);
constexpr ImU32 kAccent = IM_COL32(255, 150, 60, 255);
constexpr ImU32 kAccentWash = IM_COL32(255, 150, 60, 46);
constexpr ImU32 kAccentFill = IM_COL32(255, 150, 60, 90);
constexpr ImU32 kWarning = IM_COL32(240, 200, 90, 255);
constexpr ImU32 kError = IM_COL32(255, 116, 108, 255);
constexpr ImU32 kPlate = IM_COL32(16, 17, 20, 200);  ///< Behind text that lies on the picture.
/// X, Y, Z and W.
inline constexpr std::array kAxes = {IM_COL32(236, 96, 96, 255), IM_COL32(120, 204, 98, 255),
                                     IM_COL32(96, 152, 250, 255), IM_COL32(232, 208, 96, 255)};

inline ImU32 faded(ImU32 tint, float opacity) {
    return (tint & ~IM_COL32_A_MASK) | static_cast<ImU32>(255 * opacity) << IM_COL32_A_SHIFT;
}
inline ImU32 from_srgb(const glm::vec3& color) {
    return ImColor(color.r, color.g, color.b);
}
}  // namespace color

/// Fork Awesome's glyphs.
namespace icon {
constexpr const char* kBack = "\uf04a";
constexpr const char* kBeside = "\uf0db";
constexpr const char* kBlend = "\uf074";
constexpr const char* kCamera = "\uf030";
constexpr const char* kCheck = "\uf046";
constexpr const char* kClip = "\uf008";
constexpr const char* kClose = "\uf00d";
constexpr const char* kClosed = "\uf0da";
constexpr const char* kCompress = "\uf066";
constexpr const char* kCrowd = "\uf0c0";
constexpr const char* kCurves = "\uf201";
constexpr const char* kCut = "\uf0c4";
constexpr const char* kDelete = "\uf1f8";
constexpr const char* kDifference = "\uf1fe";
constexpr const char* kEdit = "\uf040";
constexpr const char* kError = "\uf057";
constexpr const char* kFace = "\uf118";
constexpr const char* kFile = "\uf016";
constexpr const char* kFilter = "\uf0b0";
constexpr const char* kFirst = "\uf049";
constexpr const char* kFit = "\uf0b2";
constexpr const char* kFolder = "\uf07b";
constexpr const char* kFollow = "\uf03d";
constexpr const char* kFrame = "\uf05b";
constexpr const char* kGraph = "\uf0e8";
constexpr const char* kGrid = "\uf00a";
constexpr const char* kGroup = "\uf096";
constexpr const char* kHeat = "\uf2c9";
constexpr const char* kHidden = "\uf070";
constexpr const char* kHome = "\uf015";
constexpr const char* kInfo = "\uf05a";
constexpr const char* kJoint = "\uf192";
constexpr const char* kLast = "\uf050";
constexpr const char* kLayers = "\uf0c9";
constexpr const char* kLine = "\uf07e";
constexpr const char* kLink = "\uf0c1";
constexpr const char* kLock = "\uf023";
constexpr const char* kLoop = "\uf01e";
constexpr const char* kMarker = "\uf024";
constexpr const char* kMesh = "\uf1b2";
constexpr const char* kMuted = "\uf026";
constexpr const char* kNext = "\uf051";
constexpr const char* kOnce = "\uf178";
constexpr const char* kOpen = "\uf0d7";
constexpr const char* kPause = "\uf04c";
constexpr const char* kPhysics = "\uf11d";
constexpr const char* kPicture = "\uf03e";
constexpr const char* kPin = "\uf08d";
constexpr const char* kPingPong = "\uf0ec";
constexpr const char* kPlane = "\uf047";
constexpr const char* kPlay = "\uf04b";
constexpr const char* kPrevious = "\uf048";
constexpr const char* kRecord = "\uf111";
constexpr const char* kReset = "\uf0e2";
constexpr const char* kRetarget = "\uf183";
constexpr const char* kSearch = "\uf002";
constexpr const char* kShown = "\uf06e";
constexpr const char* kSound = "\uf028";
constexpr const char* kSpeech = "\uf130";
constexpr const char* kSteer = "\uf11b";
constexpr const char* kUp = "\uf062";
constexpr const char* kWarning = "\uf071";
}  // namespace icon

/// Sets ImGui's colours and sizes, for a display with `scale` pixels to a point.
void apply_theme(float scale);

}  // namespace sinew
