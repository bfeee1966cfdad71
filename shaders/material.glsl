// A material's factors and maps. A map is sampled only in the variant that has it.

in vec2 v_uv;
in vec4 v_color;

const int BASE_COLOR = 0, NORMAL = 1, ROUGHNESS = 2, METALLIC = 3, EMISSIVE = 4, OPACITY = 5;

uniform sampler2D u_maps[6];
uniform mat3x2 u_uv_transforms[6];
uniform vec4 u_channels[6];  // Picks the channel of a map that holds one number.
uniform vec4 u_base_color;
uniform float u_vertex_color_share;
uniform vec2 u_alpha_range;  // Fragments outside it are left to another pass.

// V runs up the image, whose top row comes first.
vec2 map_coordinates(int role) {
    vec2 uv = u_uv_transforms[role] * vec3(v_uv, 1.0);
    return vec2(uv.x, 1.0 - uv.y);
}

#define SAMPLE(role) texture(u_maps[role], map_coordinates(role))
#define SAMPLE_NUMBER(role) dot(SAMPLE(role), u_channels[role])

vec4 tinted_base_color() {
    return u_base_color * mix(vec4(1.0), v_color, u_vertex_color_share);
}

float alpha_or_discard() {
#ifdef ALPHA
    float alpha = tinted_base_color().a;
#ifdef OPACITY_MAP
    alpha *= SAMPLE_NUMBER(OPACITY);
#endif
    if (alpha < u_alpha_range.x || alpha >= u_alpha_range.y) {
        discard;
    }
    return alpha;
#else
    return 1.0;
#endif
}
