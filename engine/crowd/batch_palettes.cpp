#include "engine/crowd/batch_palettes.h"

#include <numeric>

namespace sinew {

BatchPalettes::BatchPalettes(const Skeleton& skeleton, std::span<const SkinBinding> skin) {
    for (std::uint32_t entry = 0; entry < skin.size(); ++entry) {
        bindings.push_back({entry, to_rows(skin[entry].joint_from_mesh)});
    }
    const auto joint_of = [&](const Binding& binding) { return skin[binding.entry].joint; };
    std::ranges::stable_sort(bindings, {}, joint_of);

    std::vector<std::uint32_t> last_use(skeleton.size());
    std::iota(last_use.begin(), last_use.end(), 0);
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        if (skeleton.parents[joint] != kNoJoint) {
            last_use[skeleton.parents[joint]] = joint;
        }
    }
    std::uint32_t slot_count = 1;
    std::vector<std::uint32_t> free;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        if (free.empty()) {
            free.push_back(slot_count++);
        }
        joints.push_back({free.back(), parent == kNoJoint ? 0 : joints[parent].slot,
                          static_cast<std::uint32_t>(std::ranges::upper_bound(bindings, joint, {}, joint_of) -
                                                     bindings.begin())});
        if (last_use[joint] != joint) {
            free.pop_back();
        }
        if (parent != kNoJoint && last_use[parent] == joint) {
            free.push_back(joints[parent].slot);
        }
    }
    slots.resize(12 * kSize * slot_count);
    for (const std::size_t diagonal : {0, 5, 10}) {
        std::fill_n(&slots[diagonal * kSize], kSize, 1.0F);
    }
}

}  // namespace sinew
