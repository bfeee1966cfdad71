// The background, and the ground at height 0 with its grid and shadow. It writes no depth, so that a character
// who sinks through the ground is still seen.

in vec2 v_screen;

uniform vec3 u_eye;
uniform mat3 u_ray_from_screen;
uniform vec3 u_stage;  // The X and Z that the ground is brightest at, and how far it reaches.
uniform float u_cell;  // Metres between the strong lines.
uniform bool u_has_floor;
uniform float u_grid_strength;
uniform mat4 u_shadow_from_world;
uniform sampler2D u_ground_shadow;

out vec4 o_color;

// A line one pixel wide at each whole number, fading where the lines crowd.
float grid_lines(vec2 place, vec2 pixel) {
    vec2 line = max(1.0 - abs(fract(place + 0.5) - 0.5) / pixel, 0.0) * (1.0 - smoothstep(0.04, 0.25, pixel));
    return max(line.x, line.y);
}

void main() {
    vec3 color = mix(vec3(0.030, 0.036, 0.048), vec3(0.013, 0.015, 0.021), smoothstep(0.0, 1.6, length(v_screen)));

    vec3 ray = u_ray_from_screen * vec3(v_screen, 1.0);
    float reach = u_has_floor ? -u_eye.y / (abs(ray.y) > 1e-6 ? ray.y : 1e-6) : -1.0;
    vec2 ground = u_eye.xz + ray.xz * reach;
    vec2 pixel = max(fwidth(ground) / u_cell, 1e-7);
    float from_centre = length(ground - u_stage.xy) / u_stage.z;
    float presence = reach > 0.0 ? exp(-from_centre * from_centre) * (u_eye.y > 0.0 ? 1.0 : 0.3) : 0.0;

    vec3 floor_color = vec3(0.062, 0.070, 0.088);
    floor_color += u_grid_strength * vec3(0.9, 1.0, 1.15) *
                   max(0.075 * grid_lines(ground / u_cell, pixel), 0.02 * grid_lines(10.0 * ground / u_cell, 10.0 * pixel));
    vec2 axes = u_grid_strength * 0.7 * max(1.0 - abs(ground.yx / u_cell) / pixel.yx, 0.0);
    floor_color = mix(mix(floor_color, vec3(0.32, 0.09, 0.09), axes.x), vec3(0.08, 0.16, 0.38), axes.y);
    color = mix(color, floor_color, presence);

    vec2 shadow_place = (u_shadow_from_world * vec4(ground.x, 0.0, ground.y, 1.0)).xy;
    if (reach > 0.0 && u_eye.y > 0.0 && all(lessThan(abs(shadow_place - 0.5), vec2(0.5)))) {
        color *= 1.0 - 0.78 * textureLod(u_ground_shadow, shadow_place, 0.0).r;
    }

    // Dark gradients band in eight bits without a little noise.
    float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    o_color = vec4(color + 0.007 * sqrt(color) * noise, 1.0);
}
