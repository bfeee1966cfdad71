#include "engine/import/gltf/visibility.h"

#include <algorithm>

#include "engine/import/keyed_clip.h"

namespace sinew::gltf {

bool is_shown(const Skeleton& skeleton, const std::vector<bool>& is_visible, std::int32_t joint) {
    while (joint != kNoJoint && is_visible[joint]) {
        joint = skeleton.parents[joint];
    }
    return joint == kNoJoint;
}

void add_visibility_tracks(const Character& character, const std::vector<bool>& is_visible,
                           const std::map<std::int32_t, Track<float>>& keyed, Clip& clip) {
    for (const Mesh& mesh : keyed.empty() ? std::span<const Mesh>() : character.meshes) {
        std::vector<const Track<float>*> above;
        bool rest_are_visible = true;
        for (auto joint = static_cast<std::int32_t>(mesh.joint); joint != kNoJoint;
             joint = character.skeleton.parents[joint]) {
            if (const auto found = keyed.find(joint); found != keyed.end()) {
                above.push_back(&found->second);
            } else {
                rest_are_visible = rest_are_visible && is_visible[joint];
            }
        }
        Track<float> track{mesh.visibility, Interpolation::Step, key_times_of(above)};
        for (const double time : track.times) {
            const bool are_visible = std::ranges::all_of(
                above, [&](const Track<float>* own) { return sample(*own, time) != 0.0F; });
            track.values.push_back(rest_are_visible && are_visible ? 1.0F : 0.0F);
        }
        clip.properties.push_back(std::move(track));
    }
}

}  // namespace sinew::gltf
