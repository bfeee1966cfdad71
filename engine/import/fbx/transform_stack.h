#pragma once

#include <array>

#include "engine/asset/file_axes.h"
#include "engine/import/fbx/objects.h"
#include "engine/math/euler.h"
#include "engine/math/transform.h"

namespace sinew::fbx {

/// The nine vectors from which FBX builds a model's local transform. Any of them may be animated.
struct TransformStack {
    enum Term : std::size_t {
        Translation,
        RotationOffset,
        RotationPivot,
        PreRotation,
        Rotation,
        PostRotation,
        ScalingOffset,
        ScalingPivot,
        Scaling,
    };
    static constexpr std::array<std::string_view, 9> kPropertyNames = {
        "Lcl Translation", "RotationOffset", "RotationPivot", "PreRotation", "Lcl Rotation",
        "PostRotation",    "ScalingOffset",  "ScalingPivot",  "Lcl Scaling"};

    std::array<glm::dvec3, 9> terms;
    RotationOrder order = kOrderXyz;
    bool rotation_active = true;  ///< When off, FBX ignores the order and the pre- and post-rotation.
};

TransformStack read_transform_stack(const Object& model);

// The stack is  T · Roff · Rp · Rpre · R · Rpost⁻¹ · Rp⁻¹ · Soff · Sp · S · Sp⁻¹.  It scales once and then
// rotates once, so it folds exactly into one `Transform`: the pivots only shift the translation.

glm::dquat rotation_of(const TransformStack& stack);
glm::dvec3 translation_of(const TransformStack& stack);
Transform fold(const TransformStack& stack);

/// How `rotation_of` is made of the stack's Euler angles.
EulerAxes euler_axes_of(const TransformStack& stack);

/// Places a model's geometry within the model. Its children do not inherit it.
glm::mat4 read_geometric_transform(const Object& model);

}  // namespace sinew::fbx
