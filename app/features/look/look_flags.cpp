#include <charconv>

#include "app/features/look/look.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

/// A flag's value that is parsed into an edit of the look.
using LookEdit = std::function<void(Look&)>;

LookEdit light_by_file(const Path& file) {
    return [file](Look& look) {
        look.panorama = read_panorama(file).or_throw();
        look.environment_file = absolute_path(file);
    };
}

LookEdit parse_environment(std::string_view text) {
    const auto name = std::ranges::find(kEnvironmentWords, fold_case(text));
    if (name == kEnvironmentWords.end() && !is_panorama_file(text)) {
        refuse_value(fmt::format("one of {}, or an .hdr or .exr file", fmt::join(kEnvironmentWords, ", ")));
    }
    return name == kEnvironmentWords.end() ? light_by_file(text) : [name](Look& look) {
        look.environment = static_cast<BuiltInEnvironment>(name - kEnvironmentWords.begin());
        look.environment_file.clear();
        look.panorama.reset();
    };
}

LookEdit parse_light(std::string_view text) {
    constexpr std::string_view kExpected =
        "a turn from -360 to 360 degrees, and if you like a height from 5 to 85, such as 90,30";
    const std::size_t comma = text.find(',');
    const double turn = parse_within(text.substr(0, comma), -360, 360, kExpected);
    const bool has_height = comma != std::string_view::npos;
    const double height =
        has_height ? parse_within(text.substr(comma + 1), kLowestKeyLight, kHighestKeyLight, kExpected) : 0;
    return [=](Look& look) {
        look.light_turn = static_cast<float>(turn);
        look.light_height = has_height ? static_cast<float>(height) : look.light_height;
    };
}

LookEdit parse_background(std::string_view text) {
    if (const auto word = std::ranges::find(kBackgroundWords, fold_case(text));
        word != kBackgroundWords.end()) {
        return [word](Look& look) {
            look.background = static_cast<Background>(word - kBackgroundWords.begin());
        };
    }
    text.remove_prefix(text.starts_with('#') ? 1 : 0);
    unsigned rgb = 0;
    if (text.size() != 6 || std::from_chars(text.data(), text.data() + 6, rgb, 16).ptr != text.data() + 6) {
        refuse_value("auto, backdrop, environment, or a colour such as 808080");
    }
    return [rgb](Look& look) {
        look.background = Background::Color;
        look.background_color = glm::vec3(rgb >> 16U, (rgb >> 8U) & 255U, rgb & 255U) / 255.0F;
    };
}

void edit_look(Setup& setup, const LookEdit& edit) {
    edit(setup.scene.look);
}

/// An HDR image after the character lights it.
void settle_environment(Request& request) {
    const auto image = std::ranges::find_if(request.files, is_panorama_file);
    if (image != request.files.end() && image != request.files.begin()) {
        take_effect(&edit_look, SetupStage::Scene, request, light_by_file(*image));
        request.files.erase(image);
    }
}

}  // namespace

void add_look_flags(CommandLine& line) {
    line.picture.add(
        "--environment", FlagValue<LookEdit>{"NAME|FILE", parse_environment},
        fmt::format("What lights it: {}, or an .hdr or .exr file", fmt::join(kEnvironmentWords, ", ")),
        edit_look);
    line.picture.add("--light", FlagValue<LookEdit>{"TURN[,HEIGHT]", parse_light},
                     "Turns the environment, and raises its key light. Default: 0,45", edit_look);
    line.picture.add(
        "--exposure", number("STOPS", -kMostExposureStops, kMostExposureStops, "stops from -16 to 16"),
        "Each doubles the light. Default: 0",
        [](Setup& setup, double stops) { setup.scene.look.exposure = static_cast<float>(stops); });
    line.picture.add("--tone-mapping", one_of<ToneMapping>(kToneMappingWords),
                     "Default: neutral, which is Khronos PBR Neutral",
                     [](Setup& setup, ToneMapping mapping) { setup.scene.look.tone_mapping = mapping; });
    line.picture.add("--background",
                     FlagValue<LookEdit>{"auto|backdrop|environment|RRGGBB", parse_background},
                     "Default: auto, the environment if that is a file", edit_look);
    line.picture.add("--cull", one_of<Culling>(kCullingWords),
                     "Back faces. Default: authored, where the file says so",
                     [](Setup& setup, Culling culling) { setup.scene.look.culling = culling; });
    line.picture.add("--lighting", one_of<Lighting>(kLightingWords),
                     "Default: auto, which is unlit for a flat character",
                     [](Setup& setup, Lighting lighting) { setup.scene.look.lighting = lighting; });
    line.after_parsing.emplace_back(settle_environment);
}

}  // namespace sinew
