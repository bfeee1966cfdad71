#pragma once

#include <map>

#include "engine/asset/material.h"
#include "engine/import/fbx/shaders.h"

namespace sinew::fbx {

/// The value of each input that a material sets. A single number is in all three parts.
using InputValues = std::map<Input, glm::vec3>;

/// Lambert's or Phong's values, as those of a physically based shader.
InputValues read_plain_values(const Object& material, bool is_from_blender);

/// Overrides `values` with those of the physically based shader. The names of the weights of lobes that are
/// on, and that Sinew lacks, are added to `not_shown`.
void read_shader_values(const Object& material, const Shader& shader, InputValues& values,
                        std::vector<std::string>& not_shown);

/// Whether a switch is on. A switch that the material lacks counts as on.
bool is_on(const Object& material, const Shader& shader, std::string_view name);

/// 3ds Max's shaders have a switch that makes their roughness a glossiness.
bool has_glossiness_for_roughness(const Object& material);

/// Sets every factor but opacity and the strengths of maps.
void set_factors(const InputValues& values, Material& material);

}  // namespace sinew::fbx
