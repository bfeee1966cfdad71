// Uneven ground, with the flat floor's grid. It fades out toward the edge of the patch that is drawn.
#include "key_light.glsl"

in vec3 v_position;
in vec3 v_normal;

uniform vec3 u_patch;  // The X and Z of its middle, and its radius.
uniform float u_grid_strength;

out vec4 o_color;

void main() {
    vec3 normal = normalize(v_normal);
    vec2 place = 4.0 * v_position.xz;
    vec2 line = max(1.0 - abs(fract(place + 0.5) - 0.5) / max(fwidth(place), 1e-6), 0.0);
    float grid = u_grid_strength * max(line.x, line.y) * smoothstep(0.3, 0.6, normal.y);
    // The key light alone, and harder than it is, so that gentle slopes can be read.
    float key = pow(max(dot(normal, u_key_direction), 0.0), 2.0) * key_light_visibility(v_position, normal);
    vec3 color = vec3(0.062, 0.070, 0.088) * (0.3 + 1.7 * key) * (1.0 + 0.6 * grid);
    o_color = vec4(color, 1.0 - smoothstep(0.35, 1.0, distance(v_position.xz, u_patch.xy) / u_patch.z));
}
