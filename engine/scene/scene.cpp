#include "engine/scene/scene.h"

#include "engine/scene/lookup.h"

namespace sinew {

std::vector<std::size_t> Scene::clips_in_use() const {
    std::vector<bool> is_used(character().clips.size(), crowd.count > 1);
    if (plays_graph) {
        for (const auto& node : graph.nodes) {
            if (const auto found =
                    node.kind == NodeKind::Clip ? look_up_clip(character(), node.clip) : Error()) {
                is_used[*found] = true;
            }
        }
    } else if (clip) {
        is_used[*clip] = true;
    }
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < is_used.size(); ++index) {
        if (is_used[index]) {
            indices.push_back(index);
        }
    }
    return indices;
}

}  // namespace sinew
