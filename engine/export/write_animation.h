#pragma once

#include "engine/export/bake.h"
#include "engine/export/glb_builder.h"

namespace sinew::gltf {

/// Writes a channel for everything that differs from `rest`. `holders` are those of `write_tree`.
void write_animation(const std::string& name, const BakedTake& baked, const TreePose& rest,
                     std::span<const int> holders, GlbBuilder& glb);

}  // namespace sinew::gltf
