#pragma once

#include <string>

#include "engine/core/encoding.h"

// One small character in each format, in metres: "Hüfte" stands one up from the origin, with "Knee" one
// further along X. Over one second Hüfte turns a quarter about the up axis, which takes Knee to (0, 1, -1).
// Where the format has meshes, a triangle with its first corner at Knee follows Hüfte.
namespace sinew::test {

std::string sample_fbx();
std::string sample_bvh();
std::string sample_smd();
std::string sample_collada();
std::string sample_md5_mesh();
std::string sample_md5_anim();
/// `interpolation` is glTF's own word for it.
std::string sample_gltf(const std::string& interpolation = "LINEAR");
/// Only the triangle, standing still: compressed by meshoptimizer, with positions and UVs in 16 bits. Its UVs
/// are its X and Y, halved.
std::string sample_compressed_gltf();

}  // namespace sinew::test
