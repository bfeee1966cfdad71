#include "engine/retarget/flat_feet.h"

#include <algorithm>

#include "engine/retarget/frames.h"

namespace sinew {

FlatFeet find_flat_feet(const Character& character, const BodyRig& rig) {
    constexpr std::size_t kMostFrames = 400;  // Of each clip.
    constexpr std::size_t kOneIn = 6;         // Even a run has each foot down for that long.
    std::array<std::vector<std::pair<float, FlatFoot>>, 2> seen;
    for (const Clip& clip : character.clips) {
        if (clip.packed.empty() && !animates_anything(clip)) {
            continue;
        }
        FramePlayer player(character, clip);
        const std::size_t stride = player.frame_count() / kMostFrames + 1;
        for (std::size_t frame = 0; frame < player.frame_count(); frame += stride) {
            const std::span<const glm::mat4> model = player.at(frame);
            const auto up_of = [&](std::int32_t joint) {
                return glm::conjugate(turn_between(rig.saved[joint], model[joint])) * glm::vec3(0, 1, 0);
            };
            for (const int side : {0, 1}) {
                const std::int32_t foot = rig.map(BodyPart::Foot, side);
                const std::int32_t toes =
                    rig.map(BodyPart::Toes, side) != kNoJoint ? rig.map(BodyPart::Toes, side) : foot;
                if (const float height = model[foot][3].y + model[toes][3].y; std::isfinite(height)) {
                    seen[side].emplace_back(height, FlatFoot{up_of(foot), up_of(toes), model[foot][3].y});
                }
            }
        }
    }
    FlatFeet feet;
    for (const int side : {0, 1}) {
        std::ranges::sort(seen[side], {}, [](const auto& one) { return one.first; });
        const std::size_t count = (seen[side].size() + kOneIn - 1) / kOneIn;
        for (std::size_t i = 0; i < count; ++i) {
            FlatFoot& mean = feet[side] ? *feet[side] : feet[side].emplace();
            mean.foot_up += seen[side][i].second.foot_up;
            mean.toes_up += seen[side][i].second.toes_up;
            mean.ankle_height += seen[side][i].second.ankle_height / static_cast<float>(count);
        }
    }
    return feet;
}

}  // namespace sinew
