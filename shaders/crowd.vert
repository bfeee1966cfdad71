// One member of a crowd for each instance: skinned from its own stretch of the palettes, or with BAKED read from a
// vertex animation texture. Then it is put in its place.
#include "skinning.glsl"

uniform mat4 u_clip_from_world;
uniform FloatArray u_members;  // Position and heading; tint and baked frame.

invariant gl_Position;  // Flat layers are drawn twice, and their depths compared.

out vec3 v_position;
out vec3 v_normal;
out vec4 v_tangent;
out vec2 v_uv;
#ifdef MORE_UVS
out vec2 v_more_uvs[3];
#endif
out vec4 v_color;
out vec3 v_tint;
out float v_handedness;
out float v_value;

// For each frame and vertex: its quantized position, and its octahedral normal.
#ifdef BAKED
uniform WordArray u_baked;
uniform int u_vertex_count;
uniform vec3 u_baked_corner;
uniform vec3 u_baked_size;

vec3 unfold(uint bits) {
    vec2 folded = vec2(bits & 255u, bits >> 8) / 127.5 - 1.0;
    float z = 1.0 - abs(folded.x) - abs(folded.y);
    return vec3(folded - sign(folded) * max(-z, 0.0), z);
}

Vertex baked_vertex(float frame) {
    uvec4 from = element(u_baked, int(frame) * u_vertex_count + int(a_vertex));
    uvec4 to = element(u_baked, (int(frame) + 1) * u_vertex_count + int(a_vertex));
    vec3 place = mix(vec3(from.xyz), vec3(to.xyz), fract(frame)) / 65535.0;
    return Vertex(u_baked_corner + place * u_baked_size, mix(unfold(from.w), unfold(to.w), fract(frame)), vec4(1.0), 1.0);
}
#endif

void main() {
    vec4 place = element(u_members, 2 * MEMBER);
    vec4 look = element(u_members, 2 * MEMBER + 1);
#ifdef BAKED
    Vertex vertex = baked_vertex(look.w);
#else
    Vertex vertex = skin_vertex();
#endif
    vec4 turn = vec4(0.0, sin(place.w / 2.0), 0.0, cos(place.w / 2.0));
    v_position = rotate(turn, vertex.position) + place.xyz;
    v_normal = rotate(turn, vertex.normal);
    v_tangent = vec4(1.0);
    v_uv = a_uv;
#ifdef MORE_UVS
    v_more_uvs = vec2[3](a_uv1, a_uv2, a_uv3);
#endif
    v_color = a_color;
    v_tint = look.rgb;
    v_handedness = vertex.handedness;
    v_value = 0.0;
    gl_Position = u_clip_from_world * vec4(v_position, 1.0);
}
