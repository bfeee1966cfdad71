#pragma once

#include <map>
#include <optional>

#include "engine/asset/character.h"
#include "engine/platform/files.h"

namespace sinew {

/// What a file says about one texture.
struct TextureSource {
    std::vector<std::string> paths;  ///< As written, for any system; the likeliest first.
    std::string embedded;            ///< The image file's bytes, when the model holds them.
    TextureMap map;                  ///< Its wrapping and UV transform.
};

/// Scales, then turns counter-clockwise, then moves.
glm::mat3x2 uv_transform_of(const glm::vec2& offset, float radians, const glm::vec2& scale);

/// Adds images to a character, each once, and warns once of each that is missing or unreadable.
class TextureLoader {
public:
    TextureLoader(Path model, Character& character) : model_(std::move(model)), character_(character) {}

    /// The image's index, or `kNoImage`.
    std::int32_t load(TextureSource source);

private:
    std::optional<Image> find_image(TextureSource source);

    Path model_;
    Character& character_;
    std::map<std::string, std::int32_t> loaded_;
};

}  // namespace sinew
