#pragma once

// Every file that uses Highway includes this first. The kernels keep vectors in arrays, which SVE and RVV
// cannot.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

#include <string_view>
#include <vector>

namespace sinew {

/// The instruction sets that the kernels were compiled for and this processor has, best first. The best is
/// used.
std::vector<std::string_view> simd_targets();

/// For tests and benchmarks: uses another of them, or with an empty name the best again. No kernel may be
/// running.
void use_simd_target(std::string_view name);

}  // namespace sinew
