layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
// These are for each instance.
layout(location = 2) in mat3 a_axes;
layout(location = 5) in vec3 a_origin;
layout(location = 6) in vec4 a_color;

uniform mat4 u_clip_from_world;

out vec3 v_position;
out vec3 v_normal;
out vec4 v_color;

void main() {
    // The cofactor matrix keeps a normal at right angles to a surface that is stretched.
    vec3 normal = mat3(cross(a_axes[1], a_axes[2]), cross(a_axes[2], a_axes[0]), cross(a_axes[0], a_axes[1])) * a_normal;
    v_position = a_origin + a_axes * a_position;
    v_normal = dot(normal, normal) > 1e-36 ? normalize(normal) : vec3(0, 1, 0);
    v_color = a_color;
    gl_Position = u_clip_from_world * vec4(v_position, 1.0);
}
