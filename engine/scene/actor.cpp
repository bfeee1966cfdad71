#include "engine/scene/actor.h"

#include "engine/animation/model_pose.h"
#include "engine/skinning/measure.h"

namespace sinew {

Actor::Actor(Character loaded)
    : character(std::move(loaded)),
      clips(character),
      bind_pose(sinew::bind_pose(character)),
      humanoid(find_humanoid(character.skeleton, clips.body())) {
    moves_skin.resize(character.skeleton.size());
    for (const Mesh& mesh : character.meshes) {
        const std::vector<Bounds>& boxes = binding_bounds.emplace_back(bounds_of_bindings(mesh));
        for (std::size_t binding = 0; binding < boxes.size(); ++binding) {
            if (!boxes[binding].empty()) {
                moves_skin[mesh.skin.bindings[binding].joint] = true;
            }
        }
    }
}

}  // namespace sinew
