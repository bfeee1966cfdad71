#include "engine/scene/physics_edit.h"

#include <algorithm>

#include "engine/physics/find_chains.h"
#include "engine/physics/physics_plan.h"

namespace sinew {

std::size_t add_chain(std::uint32_t joint, Scene& scene, PhysicsPlayer& player) {
    std::vector<SpringChain>& chains = scene.physics.springs;
    const SpringChain chain = usual_chain_at(player.rig_of(scene), joint);
    const std::size_t index = std::ranges::find(chains, chain.joint, &SpringChain::joint) - chains.begin();
    if (index == chains.size()) {
        chains.push_back(chain);
    }
    scene.physics.is_on = true;
    return index;
}

std::size_t add_likely_chains(Scene& scene, PhysicsPlayer& player) {
    const std::vector<bool> swings = player.plan_of(scene).loose_parts().joints;
    const std::size_t before = scene.physics.springs.size();
    for (const SpringChain& chain : find_chains(player.rig_of(scene))) {
        if (const std::uint32_t joint = *find_joint(scene.character().skeleton, chain.joint);
            !swings[joint]) {
            add_chain(joint, scene, player);
        }
    }
    return scene.physics.springs.size() - before;
}

std::size_t add_cloth(const std::string& mesh, Scene& scene, PhysicsPlayer& player) {
    std::vector<Cloth>& cloths = scene.physics.cloths;
    const std::size_t index = std::ranges::find(cloths, mesh, &Cloth::mesh) - cloths.begin();
    if (index == cloths.size()) {
        cloths.push_back(usual_cloth(player.rig_of(scene), mesh));
    }
    scene.physics.is_on = true;
    return index;
}

void refit_colliders(Scene& scene, PhysicsPlayer& player) {
    scene.physics.colliders = fit_colliders(player.rig_of(scene), player.plan_of(scene));
    scene.physics.is_on = true;
}

void supply_colliders(Scene& scene, PhysicsPlayer& player) {
    if (scene.physics.colliders.empty() && scene.character().avatar.colliders.empty()) {
        refit_colliders(scene, player);
    }
}

}  // namespace sinew
