#include "color.glsl"
#include "key_light.glsl"

in vec3 v_position;
in vec3 v_normal;
in vec4 v_color;

out vec4 o_color;

void main() {
    o_color = vec4(from_srgb(v_color.rgb) * (0.12 + 0.8 * plain_light(v_position, normalize(v_normal), 1.0)), v_color.a);
}
