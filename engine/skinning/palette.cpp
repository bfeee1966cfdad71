#include "engine/skinning/palette.h"

#include "engine/math/transform.h"

namespace sinew {

BindingTable::BindingTable(std::span<const SkinBinding> bindings) : size(bindings.size()) {
    for (std::size_t first = 0; first < size; first += 2) {
        const SkinBinding& one = bindings[first];
        const SkinBinding& other = bindings[std::min(first + 1, size - 1)];
        joints.insert(joints.end(), {one.joint, other.joint});
        for (int row = 0; row < 3; ++row) {
            rows.push_back({to_rows(one.joint_from_mesh)[row], to_rows(other.joint_from_mesh)[row]});
        }
    }
}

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

DualEntry to_dual_entry(const AffineRows& rows) {
    const glm::mat4 matrix = to_matrix(rows);
    const PolarParts parts = polar_decompose(glm::mat3(matrix));
    return {to_dual_quaternion(parts.rotation, position_of(matrix)), to_rows(glm::mat4(parts.stretch))};
}

void build_linear_palette(const Skin& skin, std::span<const glm::mat4> model_from_joint, Palette& palette) {
    palette.linear.resize(skin.bindings.size());

    fill_linear_palette(skin.bindings, model_from_joint, palette.linear);
}

void build_dual_palette(Palette& palette) {
    palette.dual.resize(palette.linear.size());
    fill_dual_palette(palette.linear, palette.dual);
}

}  // namespace sinew
