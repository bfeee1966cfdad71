#pragma once

#include "engine/animation/pose.h"
#include "engine/skinning/palette.h"

namespace sinew {

/// Takes eight poses of one skeleton to their linear palettes at once, under plain scale inheritance.
///
/// For one character a SIMD vector holds columns of a matrix, and half of the work is shuffling them. Here a
/// lane is a character, so a product is 36 multiplications for all eight, and no joint waits for its parent.
struct BatchPalettes {
    static constexpr std::size_t kSize = 8;

    BatchPalettes(const Skeleton& skeleton, std::span<const SkinBinding> skin);

    /// Each palette has an entry for each binding. A pose's result does not depend on the others.
    void fill(const std::array<const Pose*, kSize>& poses, const std::array<AffineRows*, kSize>& palettes);

    /// A matrix is kept only until its last child is done, so a few slots do for all. The first has the
    /// identity.
    struct Joint {
        std::uint32_t slot;
        std::uint32_t parent_slot;
        std::uint32_t bindings_end;
    };

    struct Binding {
        std::uint32_t entry;  ///< Its index in the palette.
        AffineRows joint_from_mesh;
    };

    std::vector<Joint> joints;
    std::vector<Binding> bindings;  ///< In the order of their joints.
    AlignedVector<float> slots;     ///< Twelve numbers in each, row by row, and each for all poses.
};

}  // namespace sinew
