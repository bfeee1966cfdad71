// The background, and the ground at height 0 with its grid and shadow. It writes no depth, so that a character
// who sinks through the ground is still seen.
#include "color.glsl"
#include "environment.glsl"

in vec2 v_screen;

uniform mat3 u_origin_from_screen;
uniform mat3 u_ray_from_screen;
uniform mat3 u_outlook_from_screen;  // The rays of a perspective camera, even if this is none.
uniform vec4 u_background_color;     // sRGB. With an alpha of 0, the environment is seen.
uniform vec3 u_stage;                // The X and Z that the ground is brightest at, and how far it reaches.
uniform float u_cell;                // Metres between the strong lines.
uniform bool u_has_floor;
uniform float u_grid_strength;
uniform float u_shadow_strength;
uniform mat4 u_shadow_from_world;
uniform sampler2D u_ground_shadow;

out vec4 o_color;

// A line one pixel wide at each whole number, fading where the lines crowd.
float grid_lines(vec2 place, vec2 pixel) {
    vec2 line = max(1.0 - abs(fract(place + 0.5) - 0.5) / pixel, 0.0) * (1.0 - smoothstep(0.04, 0.25, pixel));
    return max(line.x, line.y);
}

vec3 background() {
#ifdef OTHER_BACKGROUND
    // A little out of focus, as it has too few texels to be sharp.
    vec3 environment = tone_map(environment_light(u_outlook_from_screen * vec3(v_screen, 1.0), 0.16));
    return mix(environment, from_srgb(u_background_color.rgb), u_background_color.a);
#else
    return mix(vec3(0.030, 0.036, 0.048), vec3(0.013, 0.015, 0.021), smoothstep(0.0, 1.6, length(v_screen)));
#endif
}

void main() {
    vec3 color = background();
    vec3 origin = u_origin_from_screen * vec3(v_screen, 1.0);
    vec3 ray = u_ray_from_screen * vec3(v_screen, 1.0);
    float reach = u_has_floor ? -origin.y / (abs(ray.y) > 1e-6 ? ray.y : 1e-6) : -1.0;
    vec2 ground = origin.xz + ray.xz * reach;
    vec2 pixel = max(fwidth(ground) / u_cell, 1e-7);
    float from_centre = length(ground - u_stage.xy) / u_stage.z;
    float presence = reach > 0.0 ? exp(-from_centre * from_centre) * (origin.y > 0.0 ? 1.0 : 0.3) : 0.0;

    float lines = u_grid_strength *
                  max(0.075 * grid_lines(ground / u_cell, pixel), 0.02 * grid_lines(10.0 * ground / u_cell, 10.0 * pixel));
#ifdef OTHER_BACKGROUND
    vec3 floor_color = color.g > 0.15 ? color * (1.0 - 6.0 * lines) : color + lines;
    float grain = 0.0;
#else
    vec3 floor_color = vec3(0.062, 0.070, 0.088) + lines * vec3(0.9, 1.0, 1.15);
    float grain = 0.007;  // Dark gradients band in eight bits without a little noise.
#endif
    vec2 axes = u_grid_strength * 0.7 * max(1.0 - abs(ground.yx / u_cell) / pixel.yx, 0.0);
    floor_color = mix(mix(floor_color, vec3(0.32, 0.09, 0.09), axes.x), vec3(0.08, 0.16, 0.38), axes.y);
    color = mix(color, floor_color, presence);

    vec2 shadow_place = (u_shadow_from_world * vec4(ground.x, 0.0, ground.y, 1.0)).xy;
    if (reach > 0.0 && origin.y > 0.0 && all(lessThan(abs(shadow_place - 0.5), vec2(0.5)))) {
        color *= 1.0 - u_shadow_strength * textureLod(u_ground_shadow, shadow_place, 0.0).r;
    }

    float dither = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    o_color = vec4(color + grain * sqrt(color) * dither, 1.0);
}
