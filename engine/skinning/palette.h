#pragma once

#include <array>
#include <span>

#include <glm/mat3x4.hpp>

#include "engine/asset/mesh.h"
#include "engine/math/aligned.h"
#include "engine/math/dual_quaternion.h"

namespace sinew {

enum class SkinningMethod : std::uint8_t { Authored, Linear, DualQuaternion };

/// Keeps every influence. Any limit above 4 is beyond the shaders, and is skinned on the CPU.
constexpr std::uint32_t kAllInfluences = ~0U;

struct SkinningOptions {
    SkinningMethod method = SkinningMethod::Authored;
    std::uint32_t influences = 4;  ///< The largest this many weights of a vertex are used, renormalized.

    bool operator==(const SkinningOptions&) const = default;
};

/// The three rows of an affine matrix, as the shaders read them. Apply it as `vec4(point, 1) * rows`.
using AffineRows = glm::mat3x4;

/// A skinning matrix split for DQS. A dual quaternion holds no scale, so that is applied first, on its own.
struct DualEntry {
    DualQuaternion rigid;
    AffineRows stretch;  ///< Scale, shear and mirroring, in mesh space.
};

/// A matrix palette: from mesh space to model space, for each of a mesh's bindings. It is laid out as the
/// uniform buffers are.
struct Palette {
    AlignedVector<AffineRows> linear;
    AlignedVector<DualEntry> dual;  ///< Empty unless DQS is in use.
};

/// A skin's bindings as the palette is quickest to make from: the rows of their matrices, two bindings side
/// by side. An odd one out is repeated.
struct BindingTable {
    using RowPair = std::array<glm::vec4, 2>;

    explicit BindingTable(std::span<const SkinBinding> bindings);

    std::size_t size;
    std::vector<std::uint32_t> joints;
    AlignedVector<RowPair> rows;  ///< Three for every two bindings.
};

/// The weight of DQS in a vertex's position: 0, 1, or for `kSharePerVertex` the skin's own blend weight.
float dual_quaternion_share(const Skin& skin, SkinningMethod method);
constexpr float kSharePerVertex = -1.0F;

/// Fills `palette.linear`.
void build_linear_palette(const Skin& skin, std::span<const glm::mat4> model_from_joint, Palette& palette);

/// Fills `palette.dual` from `palette.linear`.
void build_dual_palette(Palette& palette);

// As the two functions above, but into the caller's memory, with an entry for each binding.
void fill_linear_palette(std::span<const SkinBinding> bindings, std::span<const glm::mat4> model_from_joint,
                         std::span<AffineRows> linear);
void fill_linear_palette(const BindingTable& bindings, std::span<const glm::mat4> model_from_joint,
                         std::span<AffineRows> linear);
void fill_dual_palette(std::span<const AffineRows> linear, std::span<DualEntry> dual);

/// Splits any matrix for DQS. This is the scalar reference.
DualEntry to_dual_entry(const AffineRows& rows);

inline AffineRows to_rows(const glm::mat4& matrix) {
    return glm::transpose(glm::mat4x3(matrix));
}

inline glm::mat4 to_matrix(const AffineRows& rows) {
    return glm::mat4(glm::transpose(rows));
}

}  // namespace sinew
