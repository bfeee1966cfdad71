#include "engine/import/fbx/settings.h"

#include <string>

#include "engine/import/fbx/codes.h"
#include "engine/import/fbx/objects.h"

namespace sinew::fbx {
namespace {

glm::vec3 read_axis(const Properties& global, const std::string& name, std::int64_t usual) {
    glm::vec3 axis(0.0F);
    const std::int64_t index = global.integer(name, usual);
    axis[static_cast<int>(index >= 0 && index < 3 ? index : usual)] =
        global.integer(name + "Sign", 1) < 0 ? -1 : 1;
    return axis;
}

double read_frame_rate(const Properties& global) {
    const auto mode = static_cast<std::uint64_t>(global.integer("TimeMode", 0));
    const double named = mode < kRateOfTimeMode.size() ? kRateOfTimeMode[mode] : 0.0;
    const double rate = mode == kCustomTimeMode ? global.number("CustomFrameRate", 0.0) : named;
    return rate > 0.01 && rate < 1e5 ? rate : 30.0;
}

/// FBX 2019.5 brought a coarser tick, but files keep the old one unless their header says otherwise.
double read_ticks_per_second(const Record& header) {
    constexpr std::int64_t kOldDefinition = 127;
    const Record& definition = header["OtherFlags"]["TCDefinition"];
    const bool is_new = header["FBXHeaderVersion"].value().integer >= 1004 && definition &&
                        definition.value().integer != kOldDefinition;
    return is_new ? 141'120'000.0 : kTicksPerSecond;
}

}  // namespace

Settings read_settings(const Document& document) {
    const Properties global(document.root["GlobalSettings"]);
    const Record& header = document.root["FBXHeaderExtension"];
    Settings settings{.fps = read_frame_rate(global),
                      .ticks_per_second = read_ticks_per_second(header),
                      .is_from_blender = header["Creator"].text().starts_with("Blender")};
    const glm::mat3 axes(read_axis(global, "CoordAxis", 0), read_axis(global, "UpAxis", 1),
                         read_axis(global, "FrontAxis", 2));
    if (glm::determinant(axes) != 0.0F) {
        settings.space.engine_from_file = glm::transpose(axes);
    }
    const double centimetres = global.number("UnitScaleFactor", 1.0);
    if (centimetres > 1e-7 && centimetres < 1e9) {
        settings.space.unit = centimetres / 100.0;
    }
    return settings;
}

}  // namespace sinew::fbx
