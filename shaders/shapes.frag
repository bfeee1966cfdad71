#include "lighting.glsl"

in vec3 v_position;
in vec3 v_normal;
in vec4 v_color;

out vec4 o_color;

void main() {
    vec3 albedo = from_srgb(v_color.rgb);
    vec3 lit = shade(Surface(0.8 * albedo, normalize(v_normal), 0.5, 0.0), v_position, 1.0);
    o_color = vec4(tone_map(lit + 0.12 * albedo), v_color.a);
}
