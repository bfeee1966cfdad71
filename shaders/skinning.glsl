// Blend shapes, then linear blend or dual quaternion skinning with up to four influences.
// engine/skinning/reference.cpp does the same sums on the CPU, and the tests hold the two together.
//
// Variants: MORPHS when a shape is on; DUAL when any vertex uses DQS; SKINNED_ON_CPU for more than four weights;
// CROWD when each instance has a palette of its own.
#include "data_texture.glsl"

layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec4 a_tangent;
layout(location = 3) in vec2 a_uv;
layout(location = 4) in vec4 a_color;
layout(location = 5) in uvec4 a_joints;  // Into this part's palette, strongest first.
layout(location = 6) in vec4 a_weights;
layout(location = 7) in float a_dual_share;
layout(location = 8) in uint a_vertex;  // Its number in the whole mesh.
layout(location = 9) in vec2 a_uv1;
layout(location = 10) in vec2 a_uv2;
layout(location = 11) in vec2 a_uv3;

struct Vertex {
    vec3 position;
    vec3 normal;
    vec4 tangent;
    float handedness;  // -1 where the skin is mirrored, and triangles wind the other way.
};

// An affine matrix is stored as its three rows, and applied as vec4(point, 1) * rows.
struct DualEntry {
    vec4 real;
    vec4 dual;
    mat3x4 stretch;  // A dual quaternion holds no scale, so scale and shear are applied first.
};

#ifdef CROWD
// A uniform block holds a few palettes at most, so a crowd's lie one after another in data textures.
uniform FloatArray u_linear_palettes;
uniform FloatArray u_dual_palettes;
uniform int u_palette_size;
uniform int u_first_member;
#define MEMBER (u_first_member + gl_InstanceID)

mat3x4 linear_entry(uint joint) {
    int first = 3 * (MEMBER * u_palette_size + int(joint));
    return mat3x4(element(u_linear_palettes, first), element(u_linear_palettes, first + 1),
                  element(u_linear_palettes, first + 2));
}

DualEntry dual_entry(uint joint) {
    int first = 5 * (MEMBER * u_palette_size + int(joint));
    return DualEntry(element(u_dual_palettes, first), element(u_dual_palettes, first + 1),
                     mat3x4(element(u_dual_palettes, first + 2), element(u_dual_palettes, first + 3),
                            element(u_dual_palettes, first + 4)));
}
#else
layout(std140) uniform LinearPalette {
    mat3x4 u_matrices[PALETTE_SIZE];
};

layout(std140) uniform DualPalette {
    DualEntry u_duals[PALETTE_SIZE];
};

mat3x4 linear_entry(uint joint) {
    return u_matrices[joint];
}

DualEntry dual_entry(uint joint) {
    return u_duals[joint];
}
#endif

uniform vec4 u_influence_mask;  // 1 for each weight that is in use.
uniform float u_dual_share;     // Negative when each vertex has its own.

mat3x4 blend_linear(vec4 weights) {
    return linear_entry(a_joints.x) * weights.x + linear_entry(a_joints.y) * weights.y +
           linear_entry(a_joints.z) * weights.z + linear_entry(a_joints.w) * weights.w;
}

vec3 rotate(vec4 q, vec3 v) {
    return v + 2.0 * cross(q.xyz, cross(q.xyz, v) + q.w * v);
}

mat3x4 blend_dual(vec4 weights) {
    // q and -q are one rotation, but their sum is none. Each takes the side of the strongest joint.
    vec4 strongest = dual_entry(a_joints.x).real;
    vec4 real = vec4(0.0);
    vec4 dual = vec4(0.0);
    mat3x4 stretch = mat3x4(0.0);
    for (int i = 0; i < 4; ++i) {
        DualEntry entry = dual_entry(a_joints[i]);
        float signed_weight = dot(entry.real, strongest) < 0.0 ? -weights[i] : weights[i];
        real += entry.real * signed_weight;
        dual += entry.dual * signed_weight;
        stretch += entry.stretch * weights[i];
    }
    float norm = length(real);
    real /= norm;
    dual /= norm;
    vec3 translation = 2.0 * (real.w * dual.xyz - dual.w * real.xyz + cross(real.xyz, dual.xyz));
    mat4x3 columns = transpose(stretch);
    return transpose(mat4x3(rotate(real, columns[0]), rotate(real, columns[1]), rotate(real, columns[2]),
                            rotate(real, columns[3]) + translation));
}

// Shapes are sparse. For each run of 32 vertices, a shape has a mask of those that it changes and the place of
// their first delta; a vertex finds its own by counting the bits below it. The cost follows the shapes that are on.
uniform WordArray u_morph_blocks;   // Mask and first delta.
uniform FloatArray u_morph_deltas;  // Position and normal, in three pairs.
uniform WordArray u_active_morphs;  // First block, and the bits of the weight.
uniform int u_active_morph_count;

uint count_bits(uint bits) {
    bits -= (bits >> 1) & 0x55555555u;
    bits = (bits & 0x33333333u) + ((bits >> 2) & 0x33333333u);
    return (((bits + (bits >> 4)) & 0x0F0F0F0Fu) * 0x01010101u) >> 24;
}

void apply_shapes(inout vec3 position, inout vec3 normal) {
    uint own_bit = 1u << (a_vertex & 31u);
    for (int i = 0; i < u_active_morph_count; ++i) {
        uvec2 shape = element(u_active_morphs, i).xy;
        uvec2 block = element(u_morph_blocks, int(shape.x + (a_vertex >> 5))).xy;
        if ((block.x & own_bit) != 0u) {
            int delta = 3 * int(block.y + count_bits(block.x & (own_bit - 1u)));
            vec2 shared_pair = element(u_morph_deltas, delta + 1).xy;
            float weight = uintBitsToFloat(shape.y);
            position += weight * vec3(element(u_morph_deltas, delta).xy, shared_pair.x);
            normal += weight * vec3(shared_pair.y, element(u_morph_deltas, delta + 2).xy);
        }
    }
}

vec3 normalize_or(vec3 v, vec3 fallback) {
    float squared = dot(v, v);
    return squared > 1e-36 ? v * inversesqrt(squared) : fallback;
}

uniform FloatArray u_cpu_vertices;  // Position and handedness, normal, tangent.

Vertex skin_vertex() {
#ifdef SKINNED_ON_CPU
    int first = 3 * int(a_vertex);
    vec4 placed = element(u_cpu_vertices, first);
    return Vertex(placed.xyz, element(u_cpu_vertices, first + 1).xyz, element(u_cpu_vertices, first + 2), placed.w);
#else
    vec3 position = a_position;
    vec3 normal = a_normal;
#ifdef MORPHS
    apply_shapes(position, normal);
#endif

    vec4 weights = a_weights * u_influence_mask;
    weights /= dot(weights, vec4(1.0));
#ifdef DUAL
    float share = u_dual_share < 0.0 ? a_dual_share : u_dual_share;
    mat3x4 rows = blend_dual(weights);
    if (share < 1.0) {
        rows = blend_linear(weights) * (1.0 - share) + rows * share;
    }
#else
    mat3x4 rows = blend_linear(weights);
#endif

    // A tangent lies in the surface and moves with it. A normal must stay at right angles to it, which takes the
    // inverse transpose: the cofactor matrix, but for a factor whose sign tells of a mirror.
    mat3 linear = transpose(mat3(rows));
    mat3 cofactor = mat3(cross(linear[1], linear[2]), cross(linear[2], linear[0]), cross(linear[0], linear[1]));
    float handedness = dot(linear[0], cofactor[0]) < 0.0 ? -1.0 : 1.0;
    return Vertex(vec4(position, 1.0) * rows, normalize_or(cofactor * normal * handedness, vec3(0, 1, 0)),
                  vec4(normalize_or(linear * a_tangent.xyz, vec3(1, 0, 0)), a_tangent.w * handedness), handedness);
#endif
}
