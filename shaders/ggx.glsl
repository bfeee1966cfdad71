// The GGX microfacet model. Its alpha is the square of a material's roughness.

const float PI = 3.14159265;

// The density of the facets whose normal has this cosine with the surface's.
float ggx_distribution(float n_h, float alpha) {
    float spread = alpha / (n_h * n_h * (alpha * alpha - 1.0) + 1.0);
    return spread * spread / PI;
}

// Smith's height-correlated masking and shadowing, divided by 4 n_l n_v.
float ggx_visibility(float n_l, float n_v, float alpha) {
    float squared = alpha * alpha;
    return 0.5 / (n_l * sqrt(mix(n_v * n_v, 1.0, squared)) + n_v * sqrt(mix(n_l * n_l, 1.0, squared)));
}

// How far reflectance has gone from its head-on value toward its grazing one.
float schlick(float v_h) {
    float away = 1.0 - clamp(v_h, 0.0, 1.0);
    return away * away * away * away * away;
}

// Facet normals about +Z, spread as evenly as their density allows by the golden angle.
vec3 ggx_facet(int index, int count, float alpha) {
    float share = (float(index) + 0.5) / float(count);
    float z_squared = (1.0 - share) / (1.0 + (alpha * alpha - 1.0) * share);
    float angle = 2.0 * PI * fract(0.618034 * float(index));
    return vec3(sqrt(max(1.0 - z_squared, 0.0)) * vec2(cos(angle), sin(angle)), sqrt(z_squared));
}
