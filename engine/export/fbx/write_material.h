#pragma once

#include "engine/export/fbx/texture_writer.h"

namespace sinew::fbx_export {

/// Writes a Phong material, which every program reads. Where Phong cannot say it all, the values of Maya's
/// Stingray PBS stand beside Phong's.
Id write_material(const NodeTree::Member& member, const Material& material, TextureWriter& textures,
                  DocumentBuilder& document);

}  // namespace sinew::fbx_export
