#include "material.glsl"
#include "lighting.glsl"

in vec3 v_position;
in vec3 v_normal;
in vec4 v_tangent;
in float v_handedness;
in float v_value;
#ifdef CROWD
in vec3 v_tint;
#endif

uniform vec3 u_emissive;
uniform float u_roughness;
uniform float u_metallic;
uniform float u_normal_strength;
uniform float u_blends;  // 1 in the pass that blends.
uniform float u_value_range;
uniform vec4 u_ghost_color;  // sRGB with alpha.
uniform vec3 u_heat_colors[5];  // sRGB, from zero to the end of the range.

out vec4 o_color;

vec3 mapped_normal(vec3 normal) {
#ifdef NORMAL_MAP
    vec3 bump = SAMPLE(NORMAL).xyz * 2.0 - 1.0;
    vec3 bitangent = v_tangent.w * cross(v_normal, v_tangent.xyz);
    return normalize(u_normal_strength * (bump.x * v_tangent.xyz + bump.y * bitangent) + bump.z * v_normal);
#else
    return normal;
#endif
}

Surface authored_surface(vec3 normal) {
    Surface surface = Surface(tinted_base_color().rgb, normal, u_roughness, u_metallic);
#ifdef BASE_COLOR_MAP
    surface.albedo *= SAMPLE(BASE_COLOR).rgb;
#endif
#ifdef ROUGHNESS_MAP
    surface.roughness *= SAMPLE_NUMBER(ROUGHNESS);
#endif
#ifdef METALLIC_MAP
    surface.metallic *= SAMPLE_NUMBER(METALLIC);
#endif
    return surface;
}

vec3 heat(float share) {
    float place = clamp(share, 0.0, 1.0) * 4.0;
    int lower = min(int(place), 3);
    return from_srgb(mix(u_heat_colors[lower], u_heat_colors[lower + 1], place - float(lower)));
}

// Sixteen squares a side, redder along U and greener along V, so that flips and stretches show.
vec3 checker(vec2 uv) {
    vec2 wave = sin(uv * 16.0 * PI);
    vec2 side = clamp(wave / max(fwidth(wave), 1e-5), -1.0, 1.0);
    vec2 cell = floor(fract(uv) * 16.0) / 15.0;
    return mix(vec3(0.03, 0.035, 0.05), vec3(0.12 + 0.7 * cell, 0.45), 0.5 + 0.5 * side.x * side.y);
}

void main() {
    float alpha = alpha_or_discard();
    // Both sides are drawn. A mirror turns the winding round, and that must not count as the back.
    float facing = gl_FrontFacing == (v_handedness > 0.0) ? 1.0 : -1.0;
    vec3 smooth_normal = normalize(v_normal);
    vec3 normal = mapped_normal(smooth_normal);

    Surface surface = Surface(vec3(0.05, 0.06, 0.08), normal * facing, 0.6, 0.0);  // As it lies under the wires.
    vec3 glow = vec3(0.0);
#if defined(VIEW_CHECKER)
    surface.albedo = checker(v_uv);
#elif defined(VALUES)
    // Half of it glows, so that the colour can be read against the legend on the dark side too.
    glow = 0.4 * heat(v_value / u_value_range);
    surface.albedo = 1.4 * glow;
#elif defined(VIEW_SHADED)
    surface = authored_surface(surface.normal);
    glow = u_emissive;
#ifdef EMISSIVE_MAP
    glow *= SAMPLE(EMISSIVE).rgb;
#endif
#elif defined(CROWD)
    surface.albedo = vec3(0.4);
#endif
#ifdef CROWD
    surface.albedo *= v_tint;
#endif

#if defined(VIEW_GHOST)
    // Denser toward the outline, as glass is.
    vec3 color = from_srgb(u_ghost_color.rgb);
    alpha = u_ghost_color.a * (1.6 - 1.3 * abs(dot(smooth_normal, normalize(u_eye - v_position))));
#elif defined(VIEW_NORMALS)
    vec3 color = from_srgb(normal * 0.5 + 0.5);
#elif defined(VIEW_WIRES)
    vec3 color = vec3(0.36, 0.46, 0.62);
#else
    vec3 color = tone_map(shade(surface, v_position, key_light_visibility(v_position, smooth_normal * facing)) + glow);
#endif
    o_color = vec4(color, mix(1.0, alpha, u_blends));
}
