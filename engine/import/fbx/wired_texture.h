#pragma once

#include <map>

#include "engine/import/fbx/textures.h"
#include "engine/import/layered_texture.h"
#include "engine/import/unread.h"

namespace sinew::fbx {

/// What is wired to one property of a material.
struct WiredTexture {
    TextureMap map;                  ///< Without an image if that is missing or procedural.
    std::vector<ColorLayer> layers;  ///< The layers of a base colour that could not be merged into it.
};

/// Loads plain and layered textures, and reports what it leaves out of them.
class WiredTextureReader {
public:
    WiredTextureReader(const SourceFile& file, const ObjectGraph& graph, Unread& unread, Character& character)
        : graph_(graph), unread_(unread), character_(character), loader_(file, character) {}

    /// `uv_sets` are those of the mesh that wears `material`.
    WiredTexture read(const Object& texture, MapRole role, const Object& material,
                      std::span<const Record* const> uv_sets);

    /// Its file's name, or else its own. Nothing is loaded.
    [[nodiscard]] std::string name_of(const Object& texture) const;

private:
    TextureMap read_plain(const Object& texture, const Object& material,
                          std::span<const Record* const> uv_sets);
    std::vector<TextureLayer> read_layers(const Object& layered, const Object& material,
                                          std::span<const Record* const> uv_sets);
    std::int32_t merge(const Object& layered, std::span<const TextureLayer> layers, bool is_color);

    const ObjectGraph& graph_;
    Unread& unread_;
    Character& character_;
    TextureLoader loader_;
    std::map<std::tuple<const Object*, std::size_t, bool>, std::int32_t> merged_;
};

}  // namespace sinew::fbx
