// The shadow on the ground, as the light sees it: sharp at the feet, and softer the higher its caster is.
// It is drawn small, so that many taps cost little and the backdrop needs only one.

in vec2 v_screen;

uniform sampler2D u_depths;
uniform vec3 u_ground_depth;  // The ground's depth as a plane over the map: dot with (x, y, 1).

out vec4 o_shadow;

const float WIDEST = 0.035;
const float SOFTNESS = 0.045;  // Half the light's angular size.

// Points spread evenly over the unit disc by the golden angle.
vec2 spiral(int index, int count) {
    float angle = 2.399963 * float(index);
    return sqrt((float(index) + 0.5) / float(count)) * vec2(cos(angle), sin(angle));
}

// How far the caster at `place` is above the ground along the light; 0 if there is none.
float caster_height(vec2 place) {
    float depth = textureLod(u_depths, place, 0.0).r;
    return depth < 1.0 ? max(dot(u_ground_depth, vec3(place, 1.0)) - depth, 0.0) : 0.0;
}

void main() {
    vec2 place = v_screen * 0.5 + 0.5;
    vec2 casters = vec2(0.0);
    for (int i = 0; i < 12; ++i) {
        float height = caster_height(place + WIDEST * spiral(i, 12));
        casters += vec2(height, height > 0.0 ? 1.0 : 0.0);
    }
    float height = casters.x / max(casters.y, 1.0);
    float radius = clamp(SOFTNESS * height, 0.006, WIDEST);
    float covered = 0.0;
    for (int i = 0; i < 28; ++i) {
        covered += caster_height(place + radius * spiral(i, 28)) > 0.0 ? 1.0 : 0.0;
    }
    o_shadow = vec4(covered / 28.0 / (1.0 + 0.5 * height));
}
