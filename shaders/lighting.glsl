// glTF's material under an environment and a key light, in linear light.
#include "environment.glsl"
#include "ggx.glsl"
#include "key_light.glsl"

uniform vec3 u_key_color;
uniform sampler2D u_reflectance;  // Made by reflectance.frag.

struct Surface {
    vec3 albedo;
    vec3 normal;
    float roughness;
    float metallic;
    vec4 specular;  // The head-on reflectance of the dielectric, and its weight.
    float occlusion;
    float transmission;
};

struct Shading {
    vec3 reflected;
    vec3 transmitted;  // The share of what is behind that comes through.
};

// All that a surface reflects of an even light. What one bounce loses on a rough surface bounces again, so a white
// metal gives back everything (Fdez-Agüera, 2019).
vec3 total_reflectance(vec3 head_on, vec2 shares) {
    vec3 first_bounce = head_on * shares.x + shares.y;
    float lost = max(1.0 - shares.x - shares.y, 0.0);
    vec3 mean_fresnel = mix(head_on, vec3(1.0), 1.0 / 21.0);
    return first_bounce / (1.0 - lost * mean_fresnel);
}

Shading shade(Surface surface, vec3 position, float key_visibility) {
    vec3 to_eye = direction_to_eye(position);
    float n_v = clamp(dot(surface.normal, to_eye), 1e-3, 1.0);
    float roughness = clamp(surface.roughness, 0.0, 1.0);
    vec2 shares = textureLod(u_reflectance, vec2(n_v, roughness), 0.0).xy;

    // The base of a dielectric gets what its surface does not reflect.
    vec3 dielectric = surface.specular.a * total_reflectance(surface.specular.rgb, shares);
    vec3 specular = mix(dielectric, total_reflectance(surface.albedo, shares), surface.metallic);
    vec3 base = surface.albedo * (1.0 - surface.metallic) * (1.0 - max(dielectric.r, max(dielectric.g, dielectric.b)));
    vec3 diffuse = base * (1.0 - surface.transmission);

    // A rough lobe leans from the mirror direction toward the normal.
    float alpha = roughness * roughness;
    vec3 lobe = mix(reflect(-to_eye, surface.normal), surface.normal, alpha * alpha);
    vec3 color = surface.occlusion *
                 (diffuse * environment_light(surface.normal, 1.0) + specular * environment_light(lobe, roughness));

    // The key light has a size, which keeps its highlight from shrinking to nothing.
    float key_alpha = max(alpha, 0.025);
    vec3 halfway = normalize(to_eye + u_key_direction + 1e-6 * surface.normal);
    float n_l = max(dot(surface.normal, u_key_direction), 0.0);
    float highlight = ggx_distribution(clamp(dot(surface.normal, halfway), 0.0, 1.0), key_alpha) *
                      ggx_visibility(n_l, n_v, key_alpha);
    float edge = schlick(dot(to_eye, halfway));
    vec3 fresnel = mix(surface.specular.a * mix(surface.specular.rgb, vec3(1.0), edge),
                       mix(surface.albedo, vec3(1.0), edge), surface.metallic);
    color += u_key_color * key_visibility * n_l * (diffuse / PI + highlight * fresnel);
    return Shading(color, base * surface.transmission);
}
