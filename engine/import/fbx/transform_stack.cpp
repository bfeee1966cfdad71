#include "engine/import/fbx/transform_stack.h"

#include "engine/import/fbx/codes.h"

namespace sinew::fbx {

using enum TransformStack::Term;

TransformStack read_transform_stack(const Object& model) {
    const Properties& properties = model.properties;
    TransformStack stack{};
    for (std::size_t term = 0; term < stack.terms.size(); ++term) {
        stack.terms[term] =
            properties.vector(TransformStack::kPropertyNames[term], glm::dvec3(term == Scaling ? 1 : 0));
    }
    stack.rotation_active = properties.integer("RotationActive", 1) != 0 &&
                            properties.integer("RotationSpaceForLimitOnly", 0) == 0;
    const auto order = static_cast<std::uint64_t>(properties.integer("RotationOrder", 0));
    stack.order =
        stack.rotation_active && order < kRotationOrders.size() ? kRotationOrders[order] : kOrderXyz;
    return stack;
}

glm::dquat rotation_of(const TransformStack& stack) {
    glm::dquat rotation = from_euler(stack.terms[Rotation], stack.order);
    // Pre- and post-rotation are always in XYZ order.
    if (stack.rotation_active && stack.terms[PreRotation] != glm::dvec3(0.0)) {
        rotation = from_euler(stack.terms[PreRotation], kOrderXyz) * rotation;
    }
    if (stack.rotation_active && stack.terms[PostRotation] != glm::dvec3(0.0)) {
        rotation *= glm::conjugate(from_euler(stack.terms[PostRotation], kOrderXyz));
    }
    return rotation;
}

glm::dvec3 translation_of(const TransformStack& stack) {
    const auto& terms = stack.terms;
    const glm::dvec3 pivot = terms[Translation] + terms[RotationOffset] + terms[RotationPivot];
    const glm::dvec3 origin_from_pivot =
        terms[ScalingOffset] + terms[ScalingPivot] * (1.0 - terms[Scaling]) - terms[RotationPivot];
    return origin_from_pivot == glm::dvec3(0.0) ? pivot : pivot + rotation_of(stack) * origin_from_pivot;
}

Transform fold(const TransformStack& stack) {
    return {translation_of(stack), glm::quat(rotation_of(stack)), stack.terms[Scaling]};
}

EulerAxes euler_axes_of(const TransformStack& stack) {
    const auto turn = [&](TransformStack::Term term) {
        return stack.rotation_active ? glm::quat(from_euler(stack.terms[term], kOrderXyz)) : kNoRotation;
    };
    return {stack.order, turn(PreRotation), glm::conjugate(turn(PostRotation)), stack.terms[Rotation]};
}

glm::mat4 read_geometric_transform(const Object& model) {
    const Properties& properties = model.properties;
    return to_matrix(
        {properties.vector("GeometricTranslation", glm::dvec3(0.0)),
         glm::quat(from_euler(properties.vector("GeometricRotation", glm::dvec3(0.0)), kOrderXyz)),
         properties.vector("GeometricScaling", glm::dvec3(1.0))});
}

}  // namespace sinew::fbx
