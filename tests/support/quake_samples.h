#pragma once

#include <string>
#include <vector>

#include <glm/vec3.hpp>

// Files of one triangle, in Quake's axes. Its corners are at 0, Y and Z, clockwise from the front, which is
// +X.
namespace sinew::test {

/// In frame `n` the triangle has moved `n` along X.
std::string sample_md2(const std::vector<std::string>& frame_names = {"run1", "run2", "run3"},
                       const std::string& skin = {});

/// The same, with a surface named "skin". The tag stands 2 up, and 1 more each frame, turned a quarter to the
/// left.
std::string sample_md3(int frames = 3, const std::string& tag = "tag_torso");

}  // namespace sinew::test
