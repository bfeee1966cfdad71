// A material's factors and maps. A map is sampled only in the variant that has it.
//
// A mipmap's level comes from the neighbouring pixels, so GLSL leaves it undefined once one of those has been
// discarded. Call everything here that samples before discard_unless_in_pass.

in vec2 v_uv;
#ifdef MORE_UVS
in vec2 v_more_uvs[3];
#endif
in vec4 v_color;
in float v_handedness;

// As MapRole, and then the layers on the base colour.
const int BASE_COLOR = 0, NORMAL = 1, ROUGHNESS = 2, METALLIC = 3, EMISSIVE = 4, OPACITY = 5, OCCLUSION = 6;
const int SPECULAR = 7, SPECULAR_WEIGHT = 8, BUMP = 9, TRANSMISSION = 10, FIRST_LAYER = 11, SECOND_LAYER = 12;

uniform sampler2D u_maps[13];
uniform mat3x2 u_uv_transforms[13];
uniform int u_uv_sets[13];
uniform vec4 u_channels[13];  // Picks the channel of a map that holds one number.
uniform vec4 u_layers[2];     // 1 for its mode among over, add and multiply; and its opacity.

uniform vec4 u_base_color;
uniform float u_vertex_color_share;
uniform vec3 u_emissive;
uniform vec2 u_roughness;  // Where its map is black, and where it is white.
uniform float u_metallic;
uniform vec2 u_normal_strength;  // For red and for green, which may be flipped.
uniform float u_bump_height;
uniform float u_occlusion_strength;
uniform vec4 u_specular;  // The head-on reflectance of the dielectric, and its weight.
uniform float u_transmission;
uniform float u_alpha_cutoff;  // Negative unless alpha is a mask.
uniform float u_least_alpha;
uniform vec2 u_cover_range;    // Fragments that hide less or more of what is behind them are left to another pass.

// V runs up the image, whose top row comes first.
vec2 map_coordinates(int role) {
    vec2 uv = v_uv;
#ifdef MORE_UVS
    int set = u_uv_sets[role];
    uv = set == 0 ? uv : (set == 1 ? v_more_uvs[0] : (set == 2 ? v_more_uvs[1] : v_more_uvs[2]));
#endif
    uv = u_uv_transforms[role] * vec3(uv, 1.0);
    return vec2(uv.x, 1.0 - uv.y);
}

// GLSL 3.30 indexes samplers only by constants, which a function's parameter is not.
#define SAMPLE(role) texture(u_maps[role], map_coordinates(role))
#define SAMPLE_NUMBER(role) dot(SAMPLE(role), u_channels[role])

// Multisampling may evaluate a pixel outside its triangle, where the colour overshoots.
vec4 vertex_tint() {
    return mix(vec4(1.0), max(v_color, 0.0), u_vertex_color_share);
}

vec3 add_layer(vec3 below, vec4 top, vec4 how) {
    return mix(below, min(how.x * top.rgb + how.y * (below + top.rgb) + how.z * below * top.rgb, 1.0), top.a * how.w);
}

vec3 material_color() {
    vec3 color = vec3(1.0);
#ifdef BASE_COLOR_MAP
    color = SAMPLE(BASE_COLOR).rgb;
#endif
#ifdef FIRST_LAYER_MAP
    color = add_layer(color, SAMPLE(FIRST_LAYER), u_layers[0]);
#endif
#ifdef SECOND_LAYER_MAP
    color = add_layer(color, SAMPLE(SECOND_LAYER), u_layers[1]);
#endif
    return color * u_base_color.rgb * vertex_tint().rgb;
}

float material_alpha() {
    float alpha = 1.0;
#ifdef ALPHA
    alpha = u_base_color.a * vertex_tint().a;
#ifdef OPACITY_MAP
    alpha *= SAMPLE_NUMBER(OPACITY);
#endif
#endif
    return clamp(alpha, 0.0, 1.0);
}

float masked(float alpha) {
#ifdef ALPHA
    return u_alpha_cutoff < 0.0 ? alpha : step(u_alpha_cutoff, alpha);
#else
    return alpha;
#endif
}

float material_metallic() {
#ifdef METALLIC_MAP
    return u_metallic * SAMPLE_NUMBER(METALLIC);
#else
    return u_metallic;
#endif
}

float material_roughness() {
#ifdef ROUGHNESS_MAP
    return mix(u_roughness.x, u_roughness.y, SAMPLE_NUMBER(ROUGHNESS));
#else
    return u_roughness.y;
#endif
}

float material_transmission() {
#if !defined(GLASS)
    return 0.0;
#elif defined(TRANSMISSION_MAP)
    return u_transmission * SAMPLE_NUMBER(TRANSMISSION);
#else
    return u_transmission;
#endif
}

float material_occlusion() {
#ifdef OCCLUSION_MAP
    return mix(1.0, SAMPLE_NUMBER(OCCLUSION), u_occlusion_strength);
#else
    return 1.0;
#endif
}

vec3 material_emissive() {
#ifdef EMISSIVE_MAP
    return u_emissive * SAMPLE(EMISSIVE).rgb;
#else
    return u_emissive;
#endif
}

vec4 material_specular() {
    vec4 specular = u_specular;
#ifdef SPECULAR_MAP
    specular.rgb *= SAMPLE(SPECULAR).rgb;
#endif
#ifdef SPECULAR_WEIGHT_MAP
    specular.a *= SAMPLE_NUMBER(SPECULAR_WEIGHT);
#endif
    return min(specular, 1.0);
}

// Along the tangent, the bitangent and the normal.
vec3 material_normal() {
    vec3 normal = vec3(0.0, 0.0, 1.0);
#ifdef NORMAL_MAP
    normal = (SAMPLE(NORMAL).xyz * 2.0 - 1.0) * vec3(u_normal_strength, 1.0);
#endif
#ifdef BUMP_MAP
    // The slope is taken across two texels, or across two pixels where those are larger.
    vec2 place = map_coordinates(BUMP);
    vec3 reach = vec3(max(1.0 / vec2(textureSize(u_maps[BUMP], 0)), fwidth(place)), 0.0);
    vec4 rise_u = texture(u_maps[BUMP], place + reach.xz) - texture(u_maps[BUMP], place - reach.xz);
    vec4 rise_v = texture(u_maps[BUMP], place - reach.zy) - texture(u_maps[BUMP], place + reach.zy);
    vec2 slope = u_bump_height * vec2(dot(rise_u, u_channels[BUMP]), dot(rise_v, u_channels[BUMP])) / (2.0 * reach.xy);
    normal.xy -= slope * normal.z;
#endif
    return normal;
}

// A mirrored skin turns the winding round, and that must not count as the back. It may differ within one mesh,
// which is why the shader culls, and not glCullFace. Softpipe gets `==` on gl_FrontFacing wrong.
bool is_front_face() {
    return (gl_FrontFacing ? v_handedness : -v_handedness) > 0.0;
}

void discard_unless_in_pass(float alpha, float transmission) {
#ifdef CULLS_BACK
    if (!is_front_face()) {
        discard;
    }
#endif
#if defined(ALPHA) || defined(GLASS)
    float cover = alpha * (1.0 - transmission);
    if (alpha < u_least_alpha || cover < u_cover_range.x || cover >= u_cover_range.y) {
        discard;
    }
#endif
}
