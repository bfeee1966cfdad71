// An array that is folded into the rows of a texture. engine/render/data_texture.h fills it.

ivec2 place_of_element(int index) {
    return ivec2(index & ((1 << DATA_ROW_BITS) - 1), index >> DATA_ROW_BITS);
}

vec4 element(sampler2D array, int index) {
    return texelFetch(array, place_of_element(index), 0);
}

uvec4 element(usampler2D array, int index) {
    return texelFetch(array, place_of_element(index), 0);
}
