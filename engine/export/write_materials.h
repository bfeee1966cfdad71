#pragma once

#include <map>

#include "engine/export/glb_builder.h"

namespace sinew::gltf {

/// Writes a character's materials and images, each once, as they are asked for.
class MaterialWriter {
public:
    MaterialWriter(const Character& character, GlbBuilder& glb) : character_(character), glb_(glb) {}

    int index_of(std::uint32_t material);

private:
    /// For each channel of an image, the map that supplies it, or null for white.
    using Channels = std::array<const TextureMap*, 4>;

    tinygltf::Material convert(const Material& material);
    int plain_image(std::int32_t image);
    int packed_image(const std::string& name, const Channels& channels);
    int add_image(const std::string& name, std::string_view bytes);
    template <class Info>
    void set_texture(int image, const TextureMap& map, Info& info);

    const Character& character_;
    GlbBuilder& glb_;
    std::map<std::uint32_t, int> materials_;
    std::map<std::int32_t, int> images_;
};

}  // namespace sinew::gltf
