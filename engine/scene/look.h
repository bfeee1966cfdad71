#pragma once

#include <array>

#include "engine/scene/panorama.h"

namespace sinew {

/// The environments that Sinew generates. They turn with the camera, so that every side is lit as the front
/// is.
enum class BuiltInEnvironment : std::uint8_t { Studio, Daylight, Evening, White };
constexpr std::array<std::string_view, 4> kEnvironmentWords = {"studio", "daylight", "evening", "white"};

enum class ToneMapping : std::uint8_t { Neutral, Aces, None };
constexpr std::array<std::string_view, 3> kToneMappingWords = {"neutral", "aces", "none"};

/// `Auto` is the environment if that is a file, and otherwise the backdrop.
enum class Background : std::uint8_t { Auto, Backdrop, Environment, Color };
constexpr std::array<std::string_view, 4> kBackgroundWords = {"auto", "backdrop", "environment", "color"};

/// `Authored` culls the back faces of single-sided materials.
enum class Culling : std::uint8_t { Authored, Back, None };
constexpr std::array<std::string_view, 3> kCullingWords = {"authored", "back", "none"};

/// `Auto` is unlit for a flat character. A material that is itself unlit always stays so.
enum class Lighting : std::uint8_t { Auto, Lit, Unlit };
constexpr std::array<std::string_view, 3> kLightingWords = {"auto", "lit", "unlit"};

constexpr float kMostExposureStops = 16.0F;
constexpr float kLowestKeyLight = 5.0F;
constexpr float kHighestKeyLight = 85.0F;

// The limits of a camera's field of view, in degrees.
constexpr float kNarrowestView = 5.0F;
constexpr float kWidestView = 120.0F;

/// How a scene is lit and shown. None of it changes a pose.
struct Look {
    BuiltInEnvironment environment = BuiltInEnvironment::Studio;
    Path environment_file;  ///< If not empty, it is used instead, and stands still in the world.
    std::shared_ptr<const Panorama> panorama;  ///< That file's picture, or null while it cannot be read.
    float light_turn = 0.0F;                   ///< Degrees about the vertical, of the whole environment.
    float light_height = 45.0F;                ///< Degrees, of a built-in environment's key light.
    float exposure = 0.0F;                     ///< Stops.
    ToneMapping tone_mapping = ToneMapping::Neutral;
    Background background = Background::Auto;
    glm::vec3 background_color{0.5F};  ///< sRGB.
    Culling culling = Culling::Authored;
    Lighting lighting = Lighting::Auto;

    bool operator==(const Look&) const = default;
};

}  // namespace sinew
