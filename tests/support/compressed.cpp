#include "tests/support/compressed.h"

#include "engine/asset/character_file.h"

namespace sinew::test {

Character compressed_copy(const Character& character, const CompressionOptions& options) {
    Character copy = character;
    for (Clip& clip : copy.clips) {
        clip = compress_clip(character, clip, options).value().clip;
    }
    return decode_character(encode_character(copy), "copy.sinew").or_throw();
}

}  // namespace sinew::test
