#pragma once

#include "engine/import/fbx/objects.h"
#include "engine/import/textures.h"

namespace sinew::fbx {

/// The paths, embedded bytes, wrapping and UV transform of a "Texture" object.
TextureSource read_texture(const ObjectGraph& graph, const Object& texture);

/// Whether it connects a plain or a layered texture.
inline bool is_texture(const Link& link) {
    return link.object->type.ends_with("Texture");
}

struct FileTexture {
    TextureSource source;
    std::string uv_set;  ///< Its name.
};

/// Finds a texture's file through the nodes that 3ds Max puts around a bitmap. Returns nothing for a
/// procedural texture, or for one that changes its input.
std::optional<FileTexture> find_file_texture(const ObjectGraph& graph, const Object& texture);

}  // namespace sinew::fbx
