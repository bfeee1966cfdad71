#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sinew {

/// A joint that the file itself names as a part of a humanoid.
struct HumanBone {
    std::string part;  ///< As VRM 1.0 spells it, such as "leftUpperArm".
    std::uint32_t joint = 0;
};

struct ShapeWeight {
    std::uint32_t property = 0;
    float weight = 0.0F;
};

/// A mix of shapes that the file offers under one name.
struct ExpressionPreset {
    std::string name;  ///< As VRM 1.0 spells it, such as "aa" or "happy"; or the artist's own.
    std::vector<ShapeWeight> shapes;
    bool is_binary = false;  ///< It is fully on above a weight of 0.5, and else off.
};

/// What a VRM file states about its character. For any other file it is empty.
struct Avatar {
    std::vector<HumanBone> bones;
    std::vector<ExpressionPreset> expressions;
};

}  // namespace sinew
