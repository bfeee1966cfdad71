#include "engine/scene/actor.h"

#include "engine/animation/model_pose.h"
#include "engine/skinning/measure.h"

namespace sinew {
namespace {

std::vector<bool> find_skin_carriers(const Character& character) {
    std::vector<bool> carries(character.skeleton.size());
    for (const Mesh& mesh : character.meshes) {
        for (const Influence& influence : mesh.skin.influences) {
            if (influence.weight > 0.0F) {
                carries[mesh.skin.bindings[influence.binding].joint] = true;
            }
        }
    }
    for (std::size_t joint = carries.size(); joint-- > 0;) {
        if (carries[joint] && character.skeleton.parents[joint] != kNoJoint) {
            carries[character.skeleton.parents[joint]] = true;
        }
    }
    return carries;
}

}  // namespace

const BodyRig& Actor::body_rig() const {
    return body_rig_.get([this] { return make_body_rig(character, assembly.settings.character); });
}

Actor::Actor(Character loaded, std::optional<Assembly> made_by, std::optional<BodyRig> rig)
    : character(std::move(loaded)),
      assembly(made_by ? std::move(*made_by) : Assembly{.own_warnings = character.warnings.size()}),
      clips(character),
      bind_pose(sinew::bind_pose(character)),
      humanoid(find_humanoid(character.skeleton, clips.body())),
      shapes(find_face_shapes(character)),
      carries_skin(find_skin_carriers(character)) {
    if (rig) {
        body_rig_.get([&] { return std::move(*rig); });
    }
    moves_skin.resize(character.skeleton.size());
    for (const Mesh& mesh : character.meshes) {
        binding_tables.emplace_back(mesh.skin.bindings);
        const std::vector<Bounds>& boxes = binding_bounds.emplace_back(bounds_of_bindings(mesh));
        for (std::size_t binding = 0; binding < boxes.size(); ++binding) {
            if (!boxes[binding].empty()) {
                moves_skin[mesh.skin.bindings[binding].joint] = true;
            }
        }
    }
}

}  // namespace sinew
