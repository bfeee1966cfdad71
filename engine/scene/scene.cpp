#include "engine/scene/scene.h"

#include "engine/scene/lookup.h"

namespace sinew {

bool Scene::names_clip(std::size_t index) const {
    return !plays_graph ? clip == index : std::ranges::any_of(graph.nodes, [&](const Node& node) {
        const auto found = node.kind == NodeKind::Clip ? look_up_clip(character(), node.clip) : Error();
        return found && *found == index;
    });
}

std::vector<std::size_t> Scene::clips_in_use() const {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < character().clips.size(); ++index) {
        if (crowd.count > 1 || names_clip(index)) {
            indices.push_back(index);
        }
    }
    return indices;
}

}  // namespace sinew
