#pragma once

#include <array>
#include <string>
#include <vector>

namespace sinew::test {

constexpr auto kFuzzedFormats =
    std::to_array<std::string_view>({"bvh", "dae", "image", "mtl", "fbx_ascii", "fbx_binary", "fbx_6_ascii",
                                     "fbx_6_binary", "gltf", "md2", "md3", "scene", "sinew", "smd"});

/// Valid inputs that between them use most of a format.
std::vector<std::string> seeds_of(std::string_view format);

/// Reads any bytes as that format, and if they are accepted, poses and skins every clip. Returns whether they
/// were. For "sinew" the bytes are a file's body, which gets a right checksum.
bool import_and_pose(std::string_view format, std::string_view bytes);

}  // namespace sinew::test
