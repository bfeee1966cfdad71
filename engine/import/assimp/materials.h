#pragma once

#include <functional>

#include <assimp/scene.h>

#include "engine/import/textures.h"

namespace sinew {

enum class MaterialDialect {
    Gltf,        ///< Metal and roughness already. A map multiplies its factor.
    Phong,       ///< A map replaces its colour, and shininess stands for roughness.
    BlenderFbx,  ///< Phong's fields, with roughness and metal stored in its shininess and reflection.
};

/// Says more about the texture that Assimp knows by `name`.
using ResolveTexture = std::function<TextureSource(const std::string& name)>;

/// Appends the scene's materials to the character, in Assimp's order, with their images. Without `resolve`,
/// Assimp's own account of each texture is taken.
void read_materials(const aiScene& scene, MaterialDialect dialect, const Path& model, Character& character,
                    const ResolveTexture& resolve = {});

/// Reads the materials in the dialect `Phong`, for the formats whose materials Sinew does not read itself.
void read_materials(const aiScene& scene, const SourceFile& file, Character& character);

}  // namespace sinew
