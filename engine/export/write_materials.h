#pragma once

#include <map>
#include <memory>
#include <set>

#include "engine/export/glb_builder.h"

namespace sinew::gltf {

class TextureWriter;
struct WrittenTexture;

/// Writes a character's materials and images, each once, as they are asked for.
class MaterialWriter {
public:
    /// `flipped_normals` are as in `Scene`.
    MaterialWriter(const Character& character, GlbBuilder& glb, std::set<std::string> flipped_normals = {});

    int index_of(std::uint32_t material);

private:
    void write_base(const Material& material, tinygltf::PbrMetallicRoughness& out);
    void write_details(const Material& material, tinygltf::Material& out);
    void write_extensions(const Material& material, tinygltf::ExtensionMap& out);
    void write_kept_extension(const KeptExtension& kept, int material);
    /// A texture with a map of numbers in the channel where glTF looks for it.
    WrittenTexture in_channel(const Material& material, MapRole role, std::uint8_t channel);

    const Character& character_;
    GlbBuilder& glb_;
    std::shared_ptr<TextureWriter> textures_;
    std::map<std::uint32_t, int> materials_;
    std::set<std::string> flipped_normals_;
};

}  // namespace sinew::gltf
