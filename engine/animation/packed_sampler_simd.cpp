#include "engine/animation/packed_sampler.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/animation/packed_sampler_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {

// At the size of a pose, this takes half the time that `memcpy` does.
void copy_patched(const Pose& rest, std::span<const PosePatch> patches, Pose& pose) {
    const float* from = rest.data();
    float* to = pose.data();
    const std::size_t size = Pose::kRowCount * rest.stride();
    for (std::size_t first = 0; first < size; first += 2 * Pose::kLanes) {
        HWY_UNROLL(8)
        for (std::size_t i = 0; i < 2 * Pose::kLanes; i += kWidth) {
            store(load(from + first + i), to + first + i);
        }
    }
    for (const PosePatch& patch : patches) {
        float* own = to + patch.place;
        HWY_UNROLL(2)
        for (std::size_t i = 0; i < patch.values.size(); i += kEightWidth) {
            hn::Store(hn::LoadU(EightTag(), &patch.values[i]), EightTag(), own + i);
        }
    }
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(copy_patched);

void copy_patched(const Pose& rest, std::span<const PosePatch> patches, Pose& pose) {
    HWY_DYNAMIC_DISPATCH(copy_patched)(rest, patches, pose);
}

}  // namespace sinew
#endif
