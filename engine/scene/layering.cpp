#include "engine/scene/layering.h"

#include "engine/animation/graph_edit.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

/// The joints that a clip moves, or whose shapes it does; for a pose, all that it sets. It is named for the
/// topmost.
Mask mask_of(const Character& character, const Clip& clip) {
    const bool is_pose = !animates_anything(clip);
    std::set<std::uint32_t> joints;
    for_each_joint_track_list(clip, [&](const auto& tracks) {
        for (const auto& track : tracks) {
            if (is_pose || !track.is_constant()) {
                joints.insert(track.target);
            }
        }
    });
    std::vector<bool> is_moved(character.properties.size());
    for (const Track<float>& track : clip.properties) {
        is_moved[track.target] = is_pose || !track.is_constant();
    }
    for (const Mesh& mesh : character.meshes) {
        for (const Morph& morph : mesh.morphs) {
            if (is_moved[morph.property]) {
                joints.insert(joint_under(mesh, morph));
            }
        }
    }
    Mask mask{"Part from " + character.skeleton.names[joints.empty() ? 0 : *joints.begin()]};
    for (const std::uint32_t joint : joints) {
        mask.entries.push_back({.joint = character.skeleton.names[joint], .is_alone = true});
    }
    return mask;
}

std::optional<std::size_t> clip_of(const Scene& scene, const Node* node) {
    const auto clip = node != nullptr && node->kind == NodeKind::Clip
                          ? look_up_clip(scene.character(), node->clip)
                          : Error();
    return clip ? std::optional(*clip) : std::nullopt;
}

template <class Test>
void remove_layers(Graph& graph, const Test& is_unwanted) {
    const Node* root = find_named(graph.nodes, graph.root);
    for (std::size_t i = root != nullptr && root->kind == NodeKind::Layers ? root->inputs.size() : 0; i > 1;
         --i) {
        if (is_unwanted(find_named(graph.nodes, graph.root)->inputs[i - 1])) {
            remove_input(graph, graph.root, i - 1);
        }
    }
}

}  // namespace

void play_on_top(Scene& scene, std::size_t clip, LoopMode base_loop) {
    const Character& character = scene.character();
    const std::size_t first_speech = first_speech_clip(*scene.actor);
    const bool is_speech = clip >= first_speech;
    Graph& graph = scene.graph;
    const auto add_clip = [&](std::size_t index, LoopMode loop) {
        return add_node(
            graph,
            {.name = character.clips[index].name, .clip = clip_reference(character, index), .loop = loop});
    };
    if (!scene.plays_graph &&
        (!scene.clip || scene.clip == clip || (is_speech && scene.clip >= first_speech))) {
        scene.clip = clip;
        return;
    }
    if (!std::exchange(scene.plays_graph, true)) {
        graph = {};
        graph.root = add_clip(*scene.clip, base_loop);
    }
    if (const Node* root = find_named(graph.nodes, graph.root);
        root == nullptr || root->kind != NodeKind::Layers) {
        graph.root = add_node(graph, {.name = "Layers", .kind = NodeKind::Layers, .inputs = {{graph.root}}});
    }
    // A compressed clip has no tracks to tell what it moves, so it covers the whole body.
    const Mask mask = is_speech || !character.clips[clip].packed.empty()
                          ? Mask()
                          : mask_of(character, character.clips[clip]);
    remove_layers(graph, [&](const Input& layer) {
        return is_speech ? clip_of(scene, find_named(graph.nodes, layer.node)) >= first_speech
                         : !mask.name.empty() && layer.mask == mask.name;
    });
    if (!mask.name.empty()) {
        std::erase_if(graph.masks, [&](const Mask& other) { return other.name == mask.name; });
        graph.masks.push_back(mask);
    }
    const std::string node = add_clip(clip, is_speech ? LoopMode::Once : base_loop);
    find_named(graph.nodes, graph.root)
        ->inputs.push_back({.node = node, .mask = mask.name, .is_additive = is_speech});
}

void take_off(Scene& scene, std::size_t clip) {
    remove_layers(scene.graph, [&](const Input& layer) {
        return clip_of(scene, find_named(scene.graph.nodes, layer.node)) == clip;
    });
}

bool is_one_clip_with_speech(const Scene& scene) {
    const Graph& graph = scene.graph;
    const Node* root = find_named(graph.nodes, graph.root);
    return graph.nodes.size() == 3 && graph.parameters.empty() && root != nullptr &&
           root->kind == NodeKind::Layers && root->inputs.size() == 2 &&
           clip_of(scene, find_named(graph.nodes, root->inputs[1].node)) >= first_speech_clip(*scene.actor);
}

std::optional<Voice> voice_at(const Scene& scene, double time, Animator& animator) {
    const std::size_t first = first_speech_clip(*scene.actor);
    if (!scene.plays_graph || first == scene.character().clips.size()) {
        return scene.clip >= first ? std::optional(Voice{*scene.clip - first, time}) : std::nullopt;
    }
    GraphRun& run = animator.run_of(scene);
    const GraphState& state = run.seek(time);
    std::optional<Voice> loudest;
    for (int i = 0; i < std::ssize(state.branches); ++i) {
        const Node& node = run.graph().nodes[run.plan().branches[i].node];
        const GraphState::Branch& branch = state.branches[i];
        if (const auto clip = clip_of(scene, &node);
            clip >= first && branch.activity > (loudest ? loudest->weight : 0.0F)) {
            loudest = {
                *clip - first,
                node.loop == LoopMode::Once ? branch.clock : clip_time_of(run.graph(), run.plan(), state, i),
                node.speed, branch.activity};
        }
    }
    return loudest;
}

}  // namespace sinew
