#include "color.glsl"
#include "lighting.glsl"
#include "material.glsl"

in vec3 v_position;
in vec3 v_normal;
in vec4 v_tangent;
in float v_value;
#ifdef CROWD
in vec3 v_tint;
#endif
#ifdef VIEW_WIRES
in vec3 v_barycentric;
#endif

uniform bool u_blends;       // Otherwise the alpha that is written is 1.
uniform bool u_draws_tint;   // Glass is drawn twice: what it lets through multiplies, and what it reflects adds.
uniform int u_channel;       // As ViewMode, counted from BaseColor.
uniform float u_value_range;
uniform vec4 u_ghost_color;     // sRGB with alpha.
uniform vec3 u_line_color;      // Of wires and outlines, in linear light.
uniform vec3 u_heat_colors[5];  // sRGB, from zero to the end of the range.

out vec4 o_color;

// The front's, whichever side is seen.
vec3 geometric_normal() {
#ifdef FLAT_SHADED
    vec3 toward_eye = cross(normalize(dFdx(v_position)), normalize(dFdy(v_position)));
    return normalize(is_front_face() ? toward_eye : -toward_eye);
#else
    return normalize(v_normal);
#endif
}

vec3 mapped_normal(vec3 normal) {
#if defined(NORMAL_MAP) || defined(BUMP_MAP)
    // A shape turns the normal and not the tangent, which is therefore squared up here.
    vec3 tangent = normalize(v_tangent.xyz - 0.9999 * normal * dot(normal, v_tangent.xyz));
    vec3 bitangent = (v_tangent.w < 0.0 ? -1.0 : 1.0) * cross(normal, tangent);
    return normalize(mat3(tangent, bitangent, normal) * material_normal() + 1e-5 * normal);
#else
    return normal;
#endif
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

// A number is shown as the grey of its map's byte: 0.5 as 128.
vec3 channel_color(Surface surface, vec3 glow, float alpha, float light) {
    switch (u_channel) {
    case 0: return surface.albedo;
    case 1: return from_srgb(vec3(surface.roughness));
    case 2: return from_srgb(vec3(surface.metallic));
    case 3: return from_srgb(vec3(surface.occlusion));
    case 4: return glow;
    case 5: return from_srgb(vec3(alpha));
    case 6: return v_color.rgb;
    }
    return is_front_face() ? vec3(0.5 * light) : vec3(0.55 + 0.45 * light, 0.0, 0.0);
}

// The colour of what is drawn without its material.
vec3 plain_color() {
#if defined(VIEW_CHECKER)
    return checker(v_uv);
#elif defined(VALUES)
    return heat(v_value / u_value_range);
#elif defined(CROWD)
    return vec3(0.4);
#else
    return vec3(0.05, 0.06, 0.08);  // As it lies under the wires.
#endif
}

// How much of this pixel a wire covers. Each triangle draws its half of the wires along its edges.
float wire_cover() {
#ifdef VIEW_WIRES
    vec3 across = dFdx(v_barycentric), up = dFdy(v_barycentric);
    vec3 pixels = v_barycentric * inversesqrt(max(across * across + up * up, 1e-12));
    return clamp(1.0 - min(pixels.x, min(pixels.y, pixels.z)), 0.0, 1.0);
#else
    return 0.0;
#endif
}

void main() {
    // All that needs the neighbouring pixels comes before any is discarded.
    float side = is_front_face() ? 1.0 : -1.0;
    vec3 smooth_normal = geometric_normal();
    vec3 normal = mapped_normal(smooth_normal);
    float wire = wire_cover();
#if defined(VIEW_SHADED) || defined(VIEW_CHANNEL)
    Surface surface = Surface(material_color(), normal * side, material_roughness(), material_metallic(),
                              material_specular(), material_occlusion(), material_transmission());
    vec3 glow = material_emissive();
#else
    Surface surface = Surface(plain_color(), normal * side, 1.0, 0.0, vec4(0.0), 1.0, 0.0);
#endif
    float soft_alpha = material_alpha();
    float alpha = masked(soft_alpha);
    discard_unless_in_pass(alpha, surface.transmission);
#ifdef CROWD
    surface.albedo *= v_tint;
#endif

#if defined(VIEW_SHADED) && defined(UNLIT)
    // Not tone mapped. Artists who want no shading often put their paint into the emission.
    vec3 paint = max(surface.albedo, glow);
    vec3 color = paint * (1.0 - surface.transmission);
    vec3 tint = paint * surface.transmission;
#elif defined(VIEW_SHADED)
    Shading shading = shade(surface, v_position, key_light_visibility(v_position, smooth_normal * side));
    vec3 color = tone_map(shading.reflected + glow);
    vec3 tint = shading.transmitted;
#elif defined(VIEW_CHANNEL)
    vec3 color = channel_color(surface, glow, soft_alpha, min(plain_light(v_position, surface.normal, 1.0), 1.0));
#elif defined(VIEW_GHOST)
    // Denser toward the outline, as glass is.
    vec3 color = from_srgb(u_ghost_color.rgb);
    alpha = u_ghost_color.a * (1.6 - 1.3 * abs(dot(smooth_normal, direction_to_eye(v_position))));
#elif defined(VIEW_NORMALS)
    vec3 color = from_srgb(normal * 0.5 + 0.5);
#elif defined(UNLIT)
    vec3 color = u_line_color;  // With no view, it is an outline.
#else
    float light = plain_light(v_position, surface.normal, key_light_visibility(v_position, smooth_normal * side));
#ifdef VALUES
    light = 0.4 + 0.56 * light;  // The colour can be read against the legend on the dark side too.
#endif
    vec3 color = mix(surface.albedo * light, u_line_color, wire);
#endif

#if defined(VIEW_SHADED) && defined(GLASS)
    color = u_draws_tint ? mix(vec3(1.0), tint, alpha) : color;
#endif
    o_color = vec4(color, u_blends ? alpha : 1.0);
}
