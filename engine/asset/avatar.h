#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <glm/vec3.hpp>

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

/// A capsule that the file's springs stay out of, in its joint's space. With both ends in one place it is a
/// sphere.
struct SpringCollider {
    std::uint32_t joint = 0;
    glm::vec3 from{0.0F};
    glm::vec3 to{0.0F};
    float radius = 0.0F;
};

/// A joint that swings, with the numbers and the defaults of VRMC_springBone.
struct SpringJoint {
    std::uint32_t joint = 0;
    std::int32_t tail = -1;  ///< The joint below it that it points at; or -1 for a tip, as VRM 0.x has them.
    float stiffness = 1.0F;
    float drag = 0.5F;
    float gravity = 0.0F;
    glm::vec3 gravity_direction{0, -1, 0};
    float radius = 0.0F;
};

struct Spring {
    std::string name;
    std::vector<SpringJoint> joints;
    std::vector<std::uint32_t> colliders;
    std::int32_t centre = -1;  ///< The joint whose motion gives it no inertia, if there is one.
};

/// What a VRM file states about its character. For any other file it is empty.
struct Avatar {
    std::vector<HumanBone> bones;
    std::vector<ExpressionPreset> expressions;
    std::vector<Spring> springs;
    std::vector<SpringCollider> colliders;
};

}  // namespace sinew
