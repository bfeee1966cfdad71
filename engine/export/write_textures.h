#pragma once

#include <map>

#include "engine/export/glb_builder.h"
#include "engine/export/packed_image.h"

namespace sinew::gltf {

/// A texture of the document, with the map that says how it is placed.
struct WrittenTexture {
    int index = -1;  ///< -1 if its image does not decode, which is reported.
    TextureMap map;

    /// Fills in one of tinygltf's texture infos.
    template <class Info>
    void describe(Info& info) const {
        info.index = index;
        info.texCoord = map.uv_set;
        info.extensions = extensions();
    }
    /// The texture info as JSON, for an extension.
    [[nodiscard]] tinygltf::Value::Object to_info() const;
    [[nodiscard]] tinygltf::ExtensionMap extensions() const;
};

/// Writes a character's images as PNG or JPEG, each once, with their samplers.
class TextureWriter {
public:
    TextureWriter(const Character& character, GlbBuilder& glb) : character_(character), glb_(glb) {}

    WrittenTexture plain(const TextureMap& map, bool holds_color);

    /// A texture with these channels, placed as the least repeating of their maps is. The others are never
    /// read.
    WrittenTexture packed(const std::string& name, const ChannelSources& sources,
                          std::string_view used_channels);

    WrittenTexture normals_of(const TextureMap& bumps, float height);

private:
    int add_image(const std::string& name, const Result<std::string>& bytes);
    WrittenTexture add_texture(int image, const TextureMap& map);

    const Character& character_;
    GlbBuilder& glb_;
    std::map<std::pair<std::int32_t, bool>, int> images_;
};

}  // namespace sinew::gltf
