#pragma once

#include <array>

#include <glm/vec2.hpp>

#include "app/commands/flags.h"
#include "engine/check/policy.h"

// Reads the value of one flag. Each throws a usage `Failure` that says what the flag takes.
namespace sinew {

/// In the order of `ViewMode`.
constexpr std::array<std::string_view, 16> kViewNames = {
    "shaded",     "wireframe",  "normals",        "uv",
    "weights",    "influences", "influence-cost", "compression-error",
    "base-color", "roughness",  "metal",          "occlusion",
    "emissive",   "alpha",      "vertex-colors",  "back-faces"};

double parse_unit(std::string_view text);
double parse_time(std::string_view text);
void parse_skinning(std::string_view text, bool can_compare, SceneFlags& flags);
std::uint32_t parse_influences(std::string_view text);
/// NAME=NUMBER, with a number of `least` or more. `example` is for the message.
std::pair<std::string, float> parse_setting(std::string_view text, double least, std::string_view example);
LayerFlag parse_layer(std::string_view text);
Goal parse_goal(std::string_view text);
AttachFlag parse_attachment(std::string_view text);
Ground parse_ground(std::string_view text);
RotationBlend parse_rotation_blend(std::string_view text);
RootMotionMode parse_root_motion(std::string_view text);
RootPath parse_root_path(std::string_view text);
RetargetMode parse_retarget_mode(std::string_view text);
BoneLengths parse_bone_lengths(std::string_view text);
TakeRange parse_take_range(std::string_view text);
UpAxis parse_up_axis(std::string_view text);
/// ".png" for "png".
std::string parse_picture_format(std::string_view text);
MouthDriver parse_mouth_driver(std::string_view text);
float parse_seconds(std::string_view text);
double parse_length(std::string_view text);
int parse_crowd(std::string_view text);
int parse_onion_skins(std::string_view text);
ViewMode parse_view(std::string_view text);
glm::vec2 parse_camera(std::string_view text);
Path parse_folder(std::string_view text);
void parse_environment(std::string_view text, LookFlags& flags);
void parse_light(std::string_view text, LookFlags& flags);
void parse_background(std::string_view text, LookFlags& flags);
float parse_exposure(std::string_view text);
ToneMapping parse_tone_mapping(std::string_view text);
Culling parse_culling(std::string_view text);
Lighting parse_lighting(std::string_view text);
long parse_frame_count(std::string_view text);
glm::ivec2 parse_size(std::string_view text);
float parse_error_bound(std::string_view text);
Stages parse_stages(std::string_view text);
void parse_distance(std::string_view text, CompressionFlags& flags);
Severity parse_fail_on(std::string_view text);
int parse_count(std::string_view text, int most);
double parse_fps(std::string_view text);
/// `extensions` are in lower case, with their dots, and between bars.
Path parse_output_path(std::string_view text, std::string_view extensions);

}  // namespace sinew
