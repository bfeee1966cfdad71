// A photographer's studio in linear light: a warm key with a soft shadow, a cool fill, a rim and a soft dome.

uniform vec3 u_eye;
uniform vec3 u_light_directions[3];  // Key, fill and rim; toward the light.
uniform mat4 u_shadow_from_world;
uniform float u_shadow_texel;  // In metres.
uniform sampler2DShadow u_shadow_map;

const float PI = 3.14159265;
const vec3 LIGHT_COLORS[3] = vec3[](vec3(2.5, 2.36, 2.17), vec3(0.5, 0.57, 0.7), vec3(1.5, 1.65, 1.9));

struct Surface {
    vec3 albedo;
    vec3 normal;
    float roughness;
    float metallic;
};

float key_light_visibility(vec3 position, vec3 normal) {
    // The surface is lifted clear of its own texels, by more where the light grazes it.
    float graze = 1.0 - clamp(dot(normal, u_light_directions[0]), 0.0, 1.0);
    vec3 lifted = position + u_shadow_texel * (normal * (1.5 + 3.5 * graze) + 2.0 * u_light_directions[0]);
    vec3 place = (u_shadow_from_world * vec4(lifted, 1.0)).xyz;
    vec2 texel = 1.0 / vec2(textureSize(u_shadow_map, 0));
    float lit = 0.0;
    for (int i = 0; i < 9; ++i) {
        lit += texture(u_shadow_map, place + vec3(1.4 * texel * vec2(i % 3 - 1, i / 3 - 1), 0.0));
    }
    return lit / 9.0;
}

vec3 dome(vec3 direction, float blur) {
    vec3 floor_light = vec3(0.11, 0.10, 0.095);
    vec3 sky_light = vec3(0.40, 0.43, 0.49);
    float width = 0.15 + blur;
    return mix(floor_light, sky_light, smoothstep(-width, width, direction.y));
}

// GGX, with the height-correlated Smith term and Schlick's Fresnel, over Lambert.
vec3 reflect_light(Surface surface, vec3 diffuse, vec3 specular, vec3 to_eye, vec3 to_light) {
    vec3 halfway = normalize(to_eye + to_light);
    float n_l = max(dot(surface.normal, to_light), 0.0);
    float n_v = max(dot(surface.normal, to_eye), 1e-3);
    float n_h = max(dot(surface.normal, halfway), 0.0);
    float alpha = surface.roughness * surface.roughness;
    float spread = alpha / (n_h * n_h * (alpha * alpha - 1.0) + 1.0);
    float visibility = 0.5 / mix(2.0 * n_l * n_v, n_l + n_v, alpha);
    vec3 fresnel = mix(specular, vec3(1.0), pow(1.0 - clamp(dot(to_eye, halfway), 0.0, 1.0), 5.0));
    return (diffuse + spread * spread * visibility * fresnel) * n_l / PI;
}

vec3 shade(Surface surface, vec3 position, float key_visibility) {
    surface.roughness = clamp(surface.roughness, 0.12, 1.0);
    vec3 to_eye = normalize(u_eye - position);
    vec3 diffuse = surface.albedo * (1.0 - surface.metallic);
    vec3 specular = mix(vec3(0.04), surface.albedo, surface.metallic);

    float edge = pow(1.0 - clamp(dot(surface.normal, to_eye), 0.0, 1.0), 5.0);
    vec3 dome_fresnel = mix(specular, max(specular, vec3(1.0 - surface.roughness)), edge);
    vec3 color = diffuse * dome(surface.normal, 1.0) +
                 dome_fresnel * dome(reflect(-to_eye, surface.normal), surface.roughness) * (1.0 + surface.metallic);
    for (int i = 0; i < 3; ++i) {
        color += LIGHT_COLORS[i] * (i == 0 ? key_visibility : 1.0) *
                 reflect_light(surface, diffuse, specular, to_eye, u_light_directions[i]);
    }
    return color;
}

// Leaves colours as authored up to a shoulder, and rolls highlights off toward white above it.
vec3 tone_map(vec3 color) {
    const float SHOULDER = 0.7;
    float peak = max(color.r, max(color.g, color.b));
    if (peak <= SHOULDER) {
        return color;
    }
    float mapped = 1.0 - (1.0 - SHOULDER) * exp((SHOULDER - peak) / (1.0 - SHOULDER));
    return mix(color * (mapped / peak), vec3(mapped), 1.0 - 1.0 / (1.0 + 0.2 * (peak - mapped)));
}

vec3 from_srgb(vec3 color) {
    return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), step(0.04045, color));
}
