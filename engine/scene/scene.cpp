#include "engine/scene/scene.h"

#include <numeric>

#include "engine/scene/lookup.h"

namespace sinew {

bool Scene::names_clip(std::size_t index) const {
    return !plays_graph ? clip == index : std::ranges::any_of(graph.nodes, [&](const Node& node) {
        const auto found = node.kind == NodeKind::Clip ? look_up_clip(character(), node.clip) : Error();
        return found && *found == index;
    });
}

std::vector<std::size_t> Scene::clips_in_use() const {
    std::vector<std::size_t> indices(crowd.count > 1 ? character().clips.size() : 0);
    std::iota(indices.begin(), indices.end(), 0);
    return indices.empty() ? named_clips() : indices;
}

std::vector<std::size_t> Scene::named_clips() const {
    std::set<std::size_t> found;
    if (!plays_graph && clip) {
        found.insert(*clip);
    }
    for (const Node& node : plays_graph ? std::span(graph.nodes) : std::span<const Node>()) {
        if (const auto index = node.kind == NodeKind::Clip ? look_up_clip(character(), node.clip) : Error()) {
            found.insert(*index);
        }
    }
    return {found.begin(), found.end()};
}

}  // namespace sinew
