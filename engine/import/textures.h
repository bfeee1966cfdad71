#pragma once

#include <map>
#include <memory>
#include <optional>

#include "engine/import/formats.h"

namespace sinew {

class TextureSearch;
struct FoundTexture;

/// What a file says about one texture.
struct TextureSource {
    std::vector<std::string> paths;  ///< As written, for any system; the likeliest first.
    std::string embedded;            ///< The image file's bytes, when the model holds them.
    TextureMap map;                  ///< Its wrapping, filters, UV set and UV transform.
};

/// The texture's file name, without its folders.
std::string file_name_of(const TextureSource& source);

/// Scales, then turns counter-clockwise, then moves.
glm::mat3x2 uv_transform_of(const glm::vec2& offset, float radians, const glm::vec2& scale);

/// Puts `map` into a role, and returns whether it has an image. Without one, the factor that it was to
/// multiply is no use, and becomes neutral.
bool set_map(MapRole role, TextureMap map, Material& material);

/// Adds images to a character, each once, and warns once of each that is missing, unreadable or a guess.
class TextureLoader {
public:
    /// Records its lookups in the character's `companions` and `missing_files`.
    TextureLoader(Path model, Character& character);
    /// Reports its lookups to `file`.
    TextureLoader(const SourceFile& file, Character& character);

    /// The image's index, or `kNoImage`. A name with `<UDIM>` in it gives its first tile.
    std::int32_t load(TextureSource source);

    /// The source's map, with its image and its name.
    TextureMap load_map(TextureSource source);

private:
    std::optional<FoundTexture> find_file(const std::string& name, std::vector<std::string>& paths);
    std::optional<Image> read_relinked(const std::string& name);
    std::optional<Image> find_image(TextureSource source);
    void warn_of_guess(const std::string& name, const FoundTexture& found);
    std::int32_t add(Image image);

    SourceFile file_;
    Character& character_;
    std::shared_ptr<TextureSearch> search_;
    std::map<std::string, std::int32_t> loaded_;
};

}  // namespace sinew
