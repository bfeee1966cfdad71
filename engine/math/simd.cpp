#include "engine/math/simd.h"

#include <hwy/targets.h>

namespace sinew {
namespace {

const std::vector<std::int64_t>& usable_targets() {
    static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

}  // namespace

std::vector<std::string_view> simd_targets() {
    std::vector<std::string_view> names;
    for (const std::int64_t target : usable_targets()) {
        names.emplace_back(hwy::TargetName(target));
    }
    return names;
}

void use_simd_target(std::string_view name) {
    std::int64_t chosen = 0;
    for (const std::int64_t target : usable_targets()) {
        chosen = name == hwy::TargetName(target) ? target : chosen;
    }
    hwy::SetSupportedTargetsForTest(chosen);
}

}  // namespace sinew
