// The second half of the split sum: how much of an even light a GGX surface reflects in one bounce, by the cosine
// of the view (X) and by roughness (Y). It is red × the head-on reflectance + green × the grazing one.
#include "ggx.glsl"

in vec2 v_screen;

out vec4 o_shares;

void main() {
    const int COUNT = 256;
    vec2 place = v_screen * 0.5 + 0.5;
    float alpha = place.y * place.y;
    vec3 to_eye = vec3(sqrt(1.0 - place.x * place.x), 0.0, place.x);
    vec2 sum = vec2(0.0);
    for (int i = 0; i < COUNT; ++i) {
        vec3 facet = ggx_facet(i, COUNT, alpha);
        float v_h = max(dot(to_eye, facet), 0.0);
        float n_l = max(2.0 * v_h * facet.z - to_eye.z, 0.0);
        float share = 4.0 * ggx_visibility(n_l, to_eye.z, alpha) * n_l * v_h / facet.z;
        sum += share * vec2(1.0 - schlick(v_h), schlick(v_h));
    }
    o_shares = vec4(sum / float(COUNT), 0.0, 1.0);
}
