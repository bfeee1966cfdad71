#pragma once

#include <array>
#include <string_view>

namespace sinew {

/// Of the formats that are documented as a character's or a clip's.
inline constexpr auto kCharacterExtensions =
    std::to_array<std::string_view>({".fbx", ".gltf", ".glb", ".bvh", ".smd", ".dae", ".md2", ".md3",
                                     ".md5mesh", ".md5anim", ".obj", ".sinew", ".vrm", ".vrma"});

}  // namespace sinew
