// Writes a picture in linear light as plain sRGB bytes.

uniform sampler2D u_picture;

out vec4 o_color;

void main() {
    vec4 light = texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0);
    vec3 curved = 1.055 * pow(light.rgb, vec3(1.0 / 2.4)) - 0.055;
    o_color = vec4(mix(12.92 * light.rgb, curved, step(0.0031308, light.rgb)), light.a);
}
