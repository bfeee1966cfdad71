#pragma once

#include "engine/asset/character.h"

// From the Phong materials of older formats to Sinew's. Those do not say how to read a map of bumps or of
// opacity, so its image is asked.
namespace sinew {

/// Makes `map` the normal map if its pixels are unit vectors that face outward, and otherwise the bump map.
/// At a `strength` of 1, a bump map's white stands a hundredth of its width above its black. Returns false if
/// there is another normal map already.
bool set_bump_or_normal_map(TextureMap map, float strength, const Character& character, Material& material);

/// Makes `map` the opacity map, by its alpha if it has any and is no plain grey mask. Call it once the base
/// colour has its map.
void set_opacity_map(TextureMap map, const Character& character, Material& material);

/// Call it after `set_opacity_map`. A map replaces `opacity`, and a material that would be invisible is shown
/// opaque, with a warning.
void set_opacity(float opacity, bool is_mapped, Character& character, Material& material);

/// The roughness whose highlight is as wide as that of a Blinn-Phong exponent.
float roughness_of_shininess(float exponent);

/// Phong's specular colour, in which a mid grey stands for the 4 % that most dielectrics reflect.
void set_phong_specular(const glm::vec3& color, Material& material);

}  // namespace sinew
