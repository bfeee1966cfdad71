#include "app/commands/flag_values.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>
#include <glm/trigonometric.hpp>

#include "engine/core/decimal_commas.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

[[noreturn]] void refuse(std::string_view expected) {
    throw Failure(
        {{}, "the flag does not take this value", fmt::format("Give {}.", expected), ErrorKind::Usage});
}

double number_within(std::string_view text, double least, double most, std::string_view expected) {
    const std::optional<double> number = parse_number(text);
    if (!number && parse_decimal(text)) {
        refuse(fmt::format("{}, with a point in place of the decimal comma", expected));
    }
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

/// Takes ",name=value" and ",name" off the end of `text`, for as long as the name is one of `names`. They are
/// taken from the end, since what comes before them may hold commas of its own.
std::map<std::string_view, std::string_view> take_options(std::string_view& text,
                                                          std::initializer_list<std::string_view> names) {
    std::map<std::string_view, std::string_view> options;
    for (std::size_t comma = text.rfind(','); comma != std::string_view::npos; comma = text.rfind(',')) {
        const std::string_view option = trim(text.substr(comma + 1));
        const std::size_t equals = std::min(option.find('='), option.size());
        if (std::ranges::count(names, option.substr(0, equals)) == 0) {
            break;
        }
        options.emplace(option.substr(0, equals), option.substr(std::min(equals + 1, option.size())));
        text = text.substr(0, comma);
    }
    return options;
}

glm::vec3 parse_point(std::string_view text, std::string_view separators, std::string_view expected) {
    const auto [first_two, z] = split(text, separators, expected);
    const auto [x, y] = split(first_two, separators, expected);
    return {number_within(trim(x), -1e6, 1e6, expected), number_within(trim(y), -1e6, 1e6, expected),
            number_within(trim(z), -1e6, 1e6, expected)};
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

LayerFlag parse_layer(std::string_view text) {
    constexpr std::string_view kExpected =
        "CLIP[,weight=W][,mask=JOINT][,additive], with a weight from 0 to 1";
    auto options = take_options(text, {"weight", "mask", "additive"});
    if (text.find(',') != std::string_view::npos &&
        text.find('=', text.rfind(',')) != std::string_view::npos) {
        refuse(kExpected);
    }
    return {std::string(text),
            options.contains("weight") ? static_cast<float>(number_within(options["weight"], 0, 1, kExpected))
                                       : 1.0F,
            options.contains("mask") ? std::optional<std::string>(options["mask"]) : std::nullopt,
            options.contains("additive")};
}

Goal parse_goal(std::string_view text) {
    constexpr std::string_view kExpected =
        "JOINT=X,Y,Z[,solver=two-bone|ccd|aim][,chain=N][,weight=W][,pole=X:Y:Z], with a weight from 0 to 1";
    auto options = take_options(text, {"solver", "chain", "weight", "pole"});
    const auto [joint, point] = split(text, "=", kExpected);
    return {.joint = std::string(joint),
            .solver = static_cast<Solver>(
                options.contains("solver") ? choose(options["solver"], std::span(kSolverWords).first(3)) : 0),
            .chain = options.contains("chain")
                         ? whole_number_within(options["chain"], 1, 256, "a chain of 1 to 256 joints")
                         : 0,
            .weight = options.contains("weight")
                          ? static_cast<float>(number_within(options["weight"], 0, 1, kExpected))
                          : 1.0F,
            .target = parse_point(point, ",", kExpected),
            .pole = options.contains("pole") ? std::optional(parse_point(options["pole"], ":", kExpected))
                                             : std::nullopt};
}

AttachFlag parse_attachment(std::string_view text) {
    constexpr std::string_view kExpected =
        "FILE@JOINT[,pin=JOINT][,clip=CLIP][,offset=X:Y:Z][,turn=X:Y:Z][,upright][,scale=S]";
    auto options = take_options(text, {"pin", "clip", "offset", "turn", "upright", "scale"});
    const auto [file, joint] = split(text, "@", kExpected);
    const auto point = [&](std::string_view name) {
        return options.contains(name) ? parse_point(options[name], ":", kExpected) : glm::vec3(0.0F);
    };
    return {file,
            {"", std::string(joint), point("offset"), point("turn"), options.contains("upright")},
            std::string(options["pin"]),
            std::string(options["clip"]),
            options.contains("scale")
                ? static_cast<float>(number_within(options["scale"], 1e-3, 1e3, "a scale from 0.001 to 1000"))
                : 1.0F};
}

Ground parse_ground(std::string_view text) {
    auto options = take_options(text, {"tilt", "heading", "size"});
    Ground ground{static_cast<GroundKind>(choose(text, kGroundWords))};
    for (const auto& [name, value, least, most] : {std::tuple("tilt", &ground.tilt, -60.0, 60.0),
                                                   {"heading", &ground.heading, -360.0, 360.0},
                                                   {"size", &ground.size, 0.01, 1000.0}}) {
        *value = options.contains(name)
                     ? static_cast<float>(number_within(options[name], least, most,
                                                        fmt::format("a {} from {} to {}", name, least, most)))
                     : *value;
    }
    return ground;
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

MouthDriver parse_mouth_driver(std::string_view text) {
    return static_cast<MouthDriver>(choose(text, kMouthDriverWords));
}

RetargetMode parse_retarget_mode(std::string_view text) {
    return static_cast<RetargetMode>(choose(text, kRetargetWords));
}

BoneLengths parse_bone_lengths(std::string_view text) {
    return static_cast<BoneLengths>(choose(text, kBoneLengthWords));
}

TakeRange parse_take_range(std::string_view text) {
    return static_cast<TakeRange>(choose(text, kTakeRangeWords));
}

UpAxis parse_up_axis(std::string_view text) {
    return static_cast<UpAxis>(choose(text, kUpAxisWords));
}

std::string parse_picture_format(std::string_view text) {
    constexpr std::array<std::string_view, 3> kFormats = {"png", "gif", "mp4"};
    return fmt::format(".{}", kFormats[choose(text, kFormats)]);
}

double parse_length(std::string_view text) {
    return number_within(text, 0.001, 1e5, "a length in seconds, such as 2.5");
}

float parse_seconds(std::string_view text) {
    return static_cast<float>(number_within(text, 0, 1e6, "a number of seconds, 0 or more"));
}

int parse_crowd(std::string_view text) {
    return whole_number_within(text, 1, kLargestCrowd, "a number of characters from 1 to 10000");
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

Path parse_folder(std::string_view text) {
    std::error_code ignored;
    if (!is_directory(Path(text), ignored)) {
        refuse("a folder that exists");
    }
    return weakly_canonical(absolute(Path(text), ignored), ignored);
}

void parse_environment(std::string_view text, LookFlags& flags) {
    const auto* name = std::ranges::find(kEnvironmentWords, fold_case(text));
    if (name == kEnvironmentWords.end() && !is_panorama_file(text)) {
        refuse(fmt::format("one of {}, or an .hdr or .exr file", fmt::join(kEnvironmentWords, ", ")));
    }
    flags.environment_file = name == kEnvironmentWords.end() ? text : "";
    if (name != kEnvironmentWords.end()) {
        flags.environment = static_cast<BuiltInEnvironment>(name - kEnvironmentWords.begin());
    }
}

void parse_light(std::string_view text, LookFlags& flags) {
    constexpr std::string_view kExpected =
        "a turn from -360 to 360 degrees, and if you like a height from 5 to 85, such as 90,30";
    const std::size_t comma = text.find(',');
    flags.light_turn = number_within(text.substr(0, comma), -360, 360, kExpected);
    if (comma != std::string_view::npos) {
        flags.light_height =
            number_within(text.substr(comma + 1), kLowestKeyLight, kHighestKeyLight, kExpected);
    }
}

void parse_background(std::string_view text, LookFlags& flags) {
    const auto* word = std::ranges::find(kBackgroundWords, fold_case(text));
    flags.background = word != kBackgroundWords.end()
                           ? static_cast<Background>(word - kBackgroundWords.begin())
                           : Background::Color;
    if (word == kBackgroundWords.end()) {
        text.remove_prefix(text.starts_with('#') ? 1 : 0);
        unsigned rgb = 0;
        if (text.size() != 6 ||
            std::from_chars(text.data(), text.data() + 6, rgb, 16).ptr != text.data() + 6) {
            refuse("auto, backdrop, environment, or a colour such as 808080");
        }
        flags.background_color = glm::vec3(rgb >> 16U, (rgb >> 8U) & 255U, rgb & 255U) / 255.0F;
    }
}

float parse_exposure(std::string_view text) {
    return static_cast<float>(
        number_within(text, -kMostExposureStops, kMostExposureStops, "stops from -16 to 16"));
}

ToneMapping parse_tone_mapping(std::string_view text) {
    return static_cast<ToneMapping>(choose(text, kToneMappingWords));
}

Culling parse_culling(std::string_view text) {
    return static_cast<Culling>(choose(text, kCullingWords));
}

Lighting parse_lighting(std::string_view text) {
    return static_cast<Lighting>(choose(text, kLightingWords));
}

long parse_frame_count(std::string_view text) {
    return whole_number_within(text, 1, 1'000'000'000, "a number of frames, 1 or more");
}

glm::ivec2 parse_size(std::string_view text) {
    constexpr std::string_view kExpected = "a width and a height of 1 to 8192 pixels, such as 1280x720";
    const auto [width, height] = split(text, "xX", kExpected);
    return {whole_number_within(width, 1, 8192, kExpected), whole_number_within(height, 1, 8192, kExpected)};
}

float parse_error_bound(std::string_view text) {
    return static_cast<float>(
        number_within(text, kLeastErrorMm, kMostErrorMm,
                      fmt::format("millimetres from {:g} to {:g}", kLeastErrorMm, kMostErrorMm)));
}

Stages parse_stages(std::string_view text) {
    Stages stages;
    std::vector<std::string_view> words;
    for (const StageName& stage : kStages) {
        stages.*stage.is_on = false;
        words.emplace_back(stage.word);
    }
    words.emplace_back("none");
    for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
        end = std::min(text.find(',', start), text.size());
        if (const std::size_t index = choose(trim(text.substr(start, end - start)), words);
            index < kStages.size()) {
            stages.*kStages[index].is_on = true;
        }
    }
    return stages;
}

void parse_distance(std::string_view text, CompressionFlags& flags) {
    constexpr std::string_view kExpected = "millimetres from 0 to 100000, 'skin', or JOINT=MILLIMETRES";
    const auto millimetres = [&](std::string_view number) {
        return static_cast<float>(number_within(number, 0, kMostDistanceMm, kExpected));
    };
    if (text.find('=') != std::string_view::npos) {
        const auto [joint, number] = split(text, "=", kExpected);
        flags.joint_distances_mm.emplace_back(joint, millimetres(number));
    } else if (fold_case(text) == "skin") {
        flags.uses_skin = true;
    } else {
        flags.distance_mm = millimetres(text);
    }
}

Severity parse_fail_on(std::string_view text) {
    constexpr std::array<std::string_view, 4> kWords = {"error", "warning", "note", "never"};
    return static_cast<Severity>(choose(text, kWords));
}

int parse_count(std::string_view text, int most) {
    return whole_number_within(text, 1, most, fmt::format("a whole number from 1 to {}", most));
}

double parse_fps(std::string_view text) {
    return number_within(text, 1, 240, "a rate from 1 to 240");
}

Path parse_output_path(std::string_view text, std::string_view extensions) {
    if (fmt::format("|{}|", extensions).find(fmt::format("|{}|", lower_extension(text))) ==
        std::string::npos) {
        refuse(fmt::format("a file name that ends in {}", extensions));
    }
    return text;
}

}  // namespace sinew
