#include "engine/skinning/palette.h"

#include "engine/math/transform.h"

namespace sinew {

float dual_quaternion_share(const Skin& skin, SkinningMethod method) {
    if (skin.authored == AuthoredSkinning::Rigid) {
        return 0.0F;
    }
    if (method != SkinningMethod::Authored) {
        return method == SkinningMethod::DualQuaternion ? 1.0F : 0.0F;
    }
    if (skin.authored == AuthoredSkinning::Blended) {
        return kSharePerVertex;
    }
    return skin.authored == AuthoredSkinning::DualQuaternion ? 1.0F : 0.0F;
}

void build_linear_palette(const Skin& skin, std::span<const glm::mat4> model_from_joint, Palette& palette) {
    palette.linear.resize(skin.bindings.size());
    palette.dual.clear();
    for (std::size_t i = 0; i < skin.bindings.size(); ++i) {
        palette.linear[i] =
            to_rows(model_from_joint[skin.bindings[i].joint] * skin.bindings[i].joint_from_mesh);
    }
}

void build_dual_palette(Palette& palette) {
    palette.dual.resize(palette.linear.size());
    for (std::size_t i = 0; i < palette.linear.size(); ++i) {
        const glm::mat4 matrix = to_matrix(palette.linear[i]);
        const PolarParts parts = polar_decompose(glm::mat3(matrix));
        palette.dual[i] = {to_dual_quaternion(parts.rotation, position_of(matrix)),
                           to_rows(glm::mat4(parts.stretch))};
    }
}

}  // namespace sinew
