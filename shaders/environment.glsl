// The light from all around, blurred ahead of time for each roughness by prefilter.frag.

uniform samplerCube u_environment;
uniform mat3 u_environment_from_world;
uniform float u_roughest_level;

// The levels lie closer together at the smooth end, where a step shows more. At roughness 1 the blur is the cosine
// lobe, so that level is the diffuse light too.
vec3 environment_light(vec3 direction, float roughness) {
    float level = u_roughest_level * roughness * (2.0 - roughness);
    return textureLod(u_environment, u_environment_from_world * direction, level).rgb;
}
