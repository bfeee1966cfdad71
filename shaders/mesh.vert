#include "skinning.glsl"

uniform mat4 u_clip_from_world;
uniform FloatArray u_vertex_values;  // What a heat map shows.

// Several passes draw the same triangles with other variants, and compare their depths.
invariant gl_Position;

out vec3 v_position;
out vec3 v_normal;
out vec4 v_tangent;
out vec2 v_uv;
#ifdef MORE_UVS
out vec2 v_more_uvs[3];
#endif
out vec4 v_color;
out float v_handedness;
out float v_value;
#ifdef VIEW_WIRES
out vec3 v_barycentric;
#endif

void main() {
    Vertex vertex = skin_vertex();
    v_position = vertex.position;
    v_normal = vertex.normal;
    v_tangent = vertex.tangent;
    v_handedness = vertex.handedness;
    v_uv = a_uv;
#ifdef MORE_UVS
    v_more_uvs = vec2[3](a_uv1, a_uv2, a_uv3);
#endif
    v_color = a_color;
#ifdef VALUES
    v_value = element(u_vertex_values, int(a_vertex)).r;
#else
    v_value = 0.0;
#endif
#ifdef VIEW_WIRES
    v_barycentric = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));  // No two triangles share a vertex here.
#endif
    gl_Position = u_clip_from_world * vec4(vertex.position, 1.0);
}
