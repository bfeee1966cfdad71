#include "app/web/importer/convert.h"

#include "engine/asset/character_file.h"
#include "engine/import/read_character.h"

namespace sinew {
namespace {

Character read(const Path& path) {
    const std::string bytes = read_file(path, SIZE_MAX).or_throw();
    return read_character({.path = path, .bytes = bytes}, {}).or_throw();
}

}  // namespace

void list_images(const Path& path, const WritePiece& write) {
    for (const Image& image : read(path).images) {
        write(image.bytes);
    }
}

void convert_file(const Path& path, const WritePiece& write) {
    Character character = read(path);
    for (std::size_t index = 0; index < character.images.size(); ++index) {
        Image& image = character.images[index];
        if (Result<std::string> other =
                read_file(path.parent_path() / (std::to_string(index) + ".webp"), SIZE_MAX)) {
            image.bytes = std::move(*other);
            image.name = Path(image.name).replace_extension(".webp").string();
        }
    }
    write(encode_character(character));
}

}  // namespace sinew
