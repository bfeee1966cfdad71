// From linear light to what the screen shows.

uniform float u_exposure;   // A factor.
uniform int u_tone_mapping;  // As ToneMapping.

vec3 from_srgb(vec3 color) {
    color = max(color, 0.0);
    return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), step(0.04045, color));
}

// Khronos PBR Neutral. It takes off the 4 % that a dielectric reflects, so that a base colour under white light comes
// out as it was painted, and rolls off toward white only above a shoulder.
vec3 pbr_neutral(vec3 color) {
    const float REFLECTANCE = 0.04, SHOULDER = 0.76, DESATURATION = 0.15;
    float least = min(color.r, min(color.g, color.b));
    color -= least < 2.0 * REFLECTANCE ? least - least * least / (4.0 * REFLECTANCE) : REFLECTANCE;
    float peak = max(color.r, max(color.g, color.b));
    if (peak <= SHOULDER) {
        return color;
    }
    float mapped = 1.0 - (1.0 - SHOULDER) * (1.0 - SHOULDER) / (peak + 1.0 - 2.0 * SHOULDER);
    return mix(vec3(mapped), color * (mapped / peak), 1.0 / (DESATURATION * (peak - mapped) + 1.0));
}

// Stephen Hill's fit of the ACES 1 output transform for sRGB. The gain keeps mid grey near where it was.
vec3 aces(vec3 color) {
    const mat3 TO_ACES = mat3(0.59719, 0.07600, 0.02840, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
    const mat3 FROM_ACES = mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
    vec3 x = TO_ACES * color / 0.6;
    return FROM_ACES * ((x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081));
}

vec3 tone_map(vec3 color) {
    color = clamp(color * u_exposure, 0.0, 1e6);
    return clamp(u_tone_mapping == 0 ? pbr_neutral(color) : (u_tone_mapping == 1 ? aces(color) : color), 0.0, 1.0);
}
