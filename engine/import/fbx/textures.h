#pragma once

#include "engine/import/fbx/objects.h"
#include "engine/import/textures.h"

namespace sinew::fbx {

/// The paths, embedded bytes, wrapping and UV transform of a "Texture" object.
TextureSource read_texture(const ObjectGraph& graph, const Object& texture);

}  // namespace sinew::fbx
