// One face of one level of the environment's cube map: copied from the panorama, or with u_roughness of 0 or more,
// blurred from such a copy by the GGX lobe of a surface that is seen head-on.
#include "ggx.glsl"

in vec2 v_screen;

uniform mat3 u_direction_from_screen;
uniform sampler2D u_panorama;
uniform samplerCube u_environment;
uniform float u_roughness;
uniform int u_sample_count;

out vec4 o_light;

vec3 panorama_light(vec2 screen) {
    vec3 direction = normalize(u_direction_from_screen * vec3(screen, 1.0));
    vec2 place = vec2(0.5 + atan(direction.z, direction.x) / (2.0 * PI), acos(clamp(direction.y, -1.0, 1.0)) / PI);
    return textureLod(u_panorama, place, 0.0).rgb;
}

vec3 blurred_light(vec3 normal) {
    vec3 tangent = normalize(cross(abs(normal.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0), normal));
    mat3 frame = mat3(tangent, cross(normal, tangent), normal);
    float alpha = max(u_roughness * u_roughness, 1e-3);
    float side = float(textureSize(u_environment, 0).x);
    float texel_angle = 4.0 * PI / (6.0 * side * side);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < u_sample_count; ++i) {
        vec3 facet = ggx_facet(i, u_sample_count, alpha);
        vec3 to_light = 2.0 * facet.z * facet - vec3(0, 0, 1);
        // Each sample reads the mipmap whose texels are twice as wide as its share of the lobe. With narrower ones,
        // a small sun leaves blotches.
        float sample_angle = 4.0 / (float(u_sample_count) * ggx_distribution(facet.z, alpha));
        float level = max(0.5 * log2(sample_angle / texel_angle) + 1.0, 0.0);
        sum += max(to_light.z, 0.0) * vec4(textureLod(u_environment, frame * to_light, level).rgb, 1.0);
    }
    return sum.rgb / sum.a;
}

void main() {
    vec3 direction = normalize(u_direction_from_screen * vec3(v_screen, 1.0));
    vec3 quarter = 0.25 * vec3(fwidth(v_screen), -fwidth(v_screen.y));
    if (u_roughness < 0.0) {
        o_light.rgb = 0.25 * (panorama_light(v_screen + quarter.xy) + panorama_light(v_screen - quarter.xy) +
                              panorama_light(v_screen + quarter.xz) + panorama_light(v_screen - quarter.xz));
    } else {
        o_light.rgb = u_roughness == 0.0 ? textureLod(u_environment, direction, 0.0).rgb : blurred_light(direction);
    }
    o_light.a = 1.0;
}
