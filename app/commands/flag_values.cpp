#include "app/commands/flag_values.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <glm/trigonometric.hpp>

#include "engine/core/text.h"

namespace sinew {
namespace {

[[noreturn]] void refuse(std::string_view expected) {
    throw Failure(
        {{}, "the flag does not take this value", fmt::format("Give {}.", expected), ErrorKind::Usage});
}

double number_within(std::string_view text, double least, double most, std::string_view expected) {
    const std::optional<double> number = parse_number(text);
    if (!number || *number < least || *number > most) {
        refuse(expected);
    }
    return *number;
}

int whole_number_within(std::string_view text, int least, int most, std::string_view expected) {
    const double number = number_within(text, least, most, expected);
    if (number != std::floor(number)) {
        refuse(expected);
    }
    return static_cast<int>(number);
}

/// Splits at the last of `separators`, since a name may hold one too.
std::pair<std::string_view, std::string_view> split(std::string_view text, std::string_view separators,
                                                    std::string_view expected) {
    const std::size_t at = text.find_last_of(separators);
    if (at == std::string_view::npos) {
        refuse(expected);
    }
    return {text.substr(0, at), text.substr(at + 1)};
}

std::size_t choose(std::string_view text, std::span<const std::string_view> choices) {
    const auto found = std::ranges::find(choices, fold_case(text));
    if (found == choices.end()) {
        refuse(fmt::format("one of {}", fmt::join(choices, ", ")));
    }
    return static_cast<std::size_t>(found - choices.begin());
}

}  // namespace

double parse_unit(std::string_view text) {
    return number_within(text, 1e-6, 1e6, "a length in metres, such as 0.01 for a file in centimetres");
}

double parse_time(std::string_view text) {
    return number_within(text, 0.0, HUGE_VAL, "the seconds from the clip's start, 0 or more");
}

void parse_skinning(std::string_view text, bool can_compare, SceneFlags& flags) {
    constexpr std::array<std::string_view, 4> kNames = {"authored", "lbs", "dqs", "compare"};
    const std::size_t choice = choose(text, std::span(kNames).first(can_compare ? 4 : 3));
    flags.compares_skinning = choice == 3;
    flags.skinning = flags.compares_skinning ? SkinningMethod::Authored : static_cast<SkinningMethod>(choice);
}

std::uint32_t parse_influences(std::string_view text) {
    constexpr std::array<std::string_view, 4> kNames = {"1", "2", "4", "all"};
    constexpr std::array kCounts = {1U, 2U, 4U, kAllInfluences};
    return kCounts[choose(text, kNames)];
}

std::pair<std::string, float> parse_setting(std::string_view text, double least, std::string_view example) {
    const std::string expected =
        fmt::format("a name and a number{}, such as {}", least == 0 ? " of 0 or more" : "", example);
    const auto [name, number] = split(text, "=", expected);
    return {std::string(name), static_cast<float>(number_within(number, least, 1e6, expected))};
}

// The options are taken from the end, since a clip's name may hold a comma.
LayerFlag parse_layer(std::string_view text) {
    constexpr std::string_view kExpected =
        "CLIP[,weight=W][,mask=JOINT][,additive], with a weight from 0 to 1";
    LayerFlag layer;
    for (std::size_t comma = text.rfind(','); comma != std::string_view::npos; comma = text.rfind(',')) {
        const std::string_view option = trim(text.substr(comma + 1));
        if (option == "additive") {
            layer.is_additive = true;
        } else if (option.starts_with("weight=")) {
            layer.weight = static_cast<float>(number_within(option.substr(7), 0, 1, kExpected));
        } else if (option.starts_with("mask=")) {
            layer.mask = option.substr(5);
        } else if (option.find('=') != std::string_view::npos) {
            refuse(kExpected);
        } else {
            break;
        }
        text = text.substr(0, comma);
    }
    layer.clip = text;
    return layer;
}

RotationBlend parse_rotation_blend(std::string_view text) {
    return static_cast<RotationBlend>(choose(text, kRotationBlendWords));
}

RootMotionMode parse_root_motion(std::string_view text) {
    return static_cast<RootMotionMode>(choose(text, kRootMotionWords));
}

RootPath parse_root_path(std::string_view text) {
    return static_cast<RootPath>(choose(text, kRootPathWords));
}

float parse_seconds(std::string_view text) {
    return static_cast<float>(number_within(text, 0, 1e6, "a number of seconds, 0 or more"));
}

int parse_onion_skins(std::string_view text) {
    return whole_number_within(text, 0, 8, "a number from 0 to 8");
}

ViewMode parse_view(std::string_view text) {
    return static_cast<ViewMode>(choose(text, kViewNames));
}

glm::vec2 parse_camera(std::string_view text) {
    constexpr std::string_view kExpected =
        "a yaw from -360 to 360 and a pitch from -90 to 90 degrees, such as 30,10";
    const auto [yaw, pitch] = split(text, ",", kExpected);
    return glm::radians(
        glm::dvec2(number_within(yaw, -360, 360, kExpected), number_within(pitch, -90, 90, kExpected)));
}

long parse_frame_count(std::string_view text) {
    return whole_number_within(text, 1, 1'000'000'000, "a number of frames, 1 or more");
}

glm::ivec2 parse_size(std::string_view text) {
    constexpr std::string_view kExpected = "a width and a height of 1 to 8192 pixels, such as 1280x720";
    const auto [width, height] = split(text, "xX", kExpected);
    return {whole_number_within(width, 1, 8192, kExpected), whole_number_within(height, 1, 8192, kExpected)};
}

Path parse_png_path(std::string_view text) {
    if (lower_extension(text) != ".png") {
        refuse("a file name that ends in .png");
    }
    return text;
}

}  // namespace sinew
