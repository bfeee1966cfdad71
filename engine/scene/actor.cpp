#include "engine/scene/actor.h"

#include "engine/animation/model_pose.h"
#include "engine/skinning/measure.h"

namespace sinew {

Actor::Actor(Character loaded)
    : character(std::move(loaded)), rest_pose(character), bind_pose(sinew::bind_pose(character)) {
    for (const Clip& clip : character.clips) {
        samplers.emplace_back(character, clip);
    }
    for (const Mesh& mesh : character.meshes) {
        binding_bounds.push_back(bounds_of_bindings(mesh));
    }
}

}  // namespace sinew
