#pragma once

#include "engine/import/gltf/document.h"
#include "engine/import/gltf/json.h"
#include "engine/import/textures.h"

namespace sinew::gltf {

/// Adds a document's materials to a character, with their images, as primitives ask for them.
class MaterialReader {
public:
    MaterialReader(const SourceFile& file, const tinygltf::Model& model, const Json& root,
                   Character& character)
        : model_(model), root_(root), character_(character), loader_(file, character) {}

    /// The character's index for the document's material, or for -1 that of a neutral one. glTF shades a
    /// primitive without normals flat, so that gets a copy.
    std::uint32_t index_of(int material, bool has_normals);

private:
    Material read(const Json& source);
    void read_metal_roughness(const Json& source, Material& material);
    void read_specular_glossiness(const Json& source, Material& material);
    void read_specular(const Json& source, Material& material);
    void keep_extensions(const Json& source, Material& material);
    void read_map(MapRole role, const Json& info, std::uint8_t channel, Material& material);
    TextureMap read_texture(const Json& info);
    const TextureMap& read_image(int index);

    const tinygltf::Model& model_;
    const Json& root_;
    Character& character_;
    TextureLoader loader_;
    std::map<std::pair<int, bool>, std::uint32_t> materials_;
    std::map<int, TextureMap> images_;  ///< With only the image and its name.
};

}  // namespace sinew::gltf
