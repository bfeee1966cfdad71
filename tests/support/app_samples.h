#pragma once

#include "tests/support/fbx_text.h"

// Small files for the tests of the document and the window.

namespace sinew::test {

/// One joint, which goes this far along Z in a second.
inline std::string travelling_clip(const char* joint, double metres = 5) {
    FbxText fbx;
    const int hips = fbx.bone(joint);
    fbx.take("Take 001", 0, 1);
    fbx.curve(hips, "Lcl Translation", "Z", {{0, 0}, {1, metres}});
    return fbx.text();
}

/// Its joint "a" goes one metre along Z in a second, and its texture is "skin.png".
inline std::string textured_triangle(double height) {
    FbxText fbx;
    const int bone = fbx.bone("a");
    fbx.texture(fbx.mesh("m", {{0, 0, 0}, {1, 0, 0}, {0, height, 0}}, bone), "DiffuseColor", "skin.png");
    fbx.take("t", 0, 1);
    fbx.curve(bone, "Lcl Translation", "Z", {{0, 0}, {1, 1}});
    return fbx.text();
}

}  // namespace sinew::test
