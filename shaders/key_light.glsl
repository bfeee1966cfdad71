// The one light that casts a shadow, and the plain shading of all that is not a material.

uniform vec4 u_eye;            // A point, or with w of 0 the direction toward an orthographic camera.
uniform vec3 u_key_direction;  // Toward the light.
uniform mat4 u_shadow_from_world;
uniform float u_shadow_texel;  // In metres.
uniform sampler2DShadow u_shadow_map;

vec3 direction_to_eye(vec3 position) {
    return normalize(u_eye.xyz - position * u_eye.w);
}

float key_light_visibility(vec3 position, vec3 normal) {
    // The surface is lifted clear of its own texels, by more where the light grazes it.
    float graze = 1.0 - clamp(dot(normal, u_key_direction), 0.0, 1.0);
    vec3 lifted = position + u_shadow_texel * (normal * (1.5 + 3.5 * graze) + 2.0 * u_key_direction);
    vec3 place = (u_shadow_from_world * vec4(lifted, 1.0)).xyz;
    place.z = min(place.z, 1.0);  // What lies beyond the map is lit, also where a browser keeps depths as floats.
    vec2 texel = 1.0 / vec2(textureSize(u_shadow_map, 0));
    float lit = 0.0;
    for (int i = 0; i < 9; ++i) {
        lit += textureLod(u_shadow_map, place + vec3(1.4 * texel * vec2(i % 3 - 1, i / 3 - 1), 0.0), 0.0);
    }
    return lit / 9.0;
}

// Bones and heat maps must be readable in any environment and at any exposure, so they have a light of their own.
float plain_light(vec3 position, vec3 normal, float key_visibility) {
    float facing = clamp(dot(normal, direction_to_eye(position)), 0.0, 1.0);
    float rim = (1.0 - facing) * (1.0 - facing) * max(normal.y, 0.0);
    return 0.16 + 0.12 * normal.y + 0.3 * facing + 0.5 * rim +
           0.6 * max(dot(normal, u_key_direction), 0.0) * key_visibility;
}
