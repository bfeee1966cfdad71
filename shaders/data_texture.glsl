// Arrays that engine/render/data_texture.h fills. WebGL has no buffer textures, so there each is folded into rows.

#ifdef GL_ES
#define FloatArray sampler2D
#define WordArray usampler2D
#define element(array, index) texelFetch(array, place_of_element(index), 0)

ivec2 place_of_element(int index) {
    return ivec2(index & ((1 << DATA_ROW_BITS) - 1), index >> DATA_ROW_BITS);
}
#else
#define FloatArray samplerBuffer
#define WordArray usamplerBuffer
#define element texelFetch
#endif
