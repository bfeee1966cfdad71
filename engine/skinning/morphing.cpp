#include "engine/skinning/morphing.h"

#include <algorithm>

namespace sinew {

void find_active_targets(const Mesh& mesh, std::span<const float> properties,
                         std::vector<ActiveTarget>& active) {
    active.clear();
    for (std::uint32_t index = 0; index < mesh.morphs.size(); ++index) {
        const std::vector<MorphTarget>& targets = mesh.morphs[index].targets;
        const float weight = properties[mesh.morphs[index].property];
        if (weight == 0.0F || targets.empty()) {
            continue;
        }
        // The stops along the slider are the targets, with the unchanged mesh among them at weight 0.
        const auto neutral = static_cast<std::uint32_t>(
            std::ranges::lower_bound(targets, 0.0F, {}, &MorphTarget::full_weight) - targets.begin());
        const auto target_at = [&](std::uint32_t stop) { return stop < neutral ? stop : stop - 1; };
        const auto weight_at = [&](std::uint32_t stop) {
            return stop == neutral ? 0.0F : targets[target_at(stop)].full_weight;
        };
        std::uint32_t upper = 1;
        while (upper < targets.size() && weight_at(upper) < weight) {
            ++upper;
        }
        const float t = (weight - weight_at(upper - 1)) / (weight_at(upper) - weight_at(upper - 1));
        for (const auto& [stop, share] : {std::pair(upper - 1, 1.0F - t), std::pair(upper, t)}) {
            if (stop != neutral && share != 0.0F) {
                active.push_back({index, target_at(stop), share});
            }
        }
    }
}

}  // namespace sinew
