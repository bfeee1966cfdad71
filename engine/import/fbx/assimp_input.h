#pragma once

#include <span>

#include "engine/import/fbx/objects.h"

namespace sinew::fbx {

/// In the meshes that Assimp makes of the input, UV channel 0 holds each vertex's control point, as
/// `u + v * kPointsPerRow`, and the artist's UV sets follow from channel 1.
constexpr std::uint32_t kPointsPerRow = 4096;

/// The mesh geometry of a model; null when it has none with polygons.
const Object* geometry_of(const Object& model);

/// The "LayerElementUV" records of a model with a geometry, in the order of their channels. The set that its
/// first texture asks for comes first.
std::vector<const Record*> uv_sets_of(const Object& model);

/// A material's property that holds its place in `graph.all_of("Material")`, as Assimp names it.
constexpr const char* kMaterialNumber = "$raw.Number";

/// A binary FBX file with only what Assimp reads well: the polygons and materials of `models`. It has none of
/// the takes, transforms, audio and custom properties that Assimp garbles or aborts on.
///
/// Each model is named by its index in `models`, and each texture's file name is the texture's object id, so
/// that results can be traced back whatever the artist's names are.
/// `has_damage` is told whether a compressed array failed its checks, and was handed on as it is.
std::string write_assimp_input(const ObjectGraph& graph, std::span<const Object* const> models,
                               bool* has_damage = nullptr);

}  // namespace sinew::fbx
