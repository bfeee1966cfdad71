#include "app/features/blend/blend.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

struct LayerFlag {
    std::string clip;
    float weight = 1.0F;
    std::optional<std::string> mask;  ///< A joint.
    bool is_additive = false;
};

/// The flags that together make one graph.
struct GraphFlags {
    std::vector<NamedNumber> blends;
    std::vector<LayerFlag> layers;
    bool syncs = false;
    bool travels = false;
};

LayerFlag parse_layer(std::string_view text) {
    constexpr std::string_view kExpected =
        "CLIP[,weight=W][,mask=JOINT][,additive], with a weight from 0 to 1";
    const ValueOptions options(text, {"weight", "mask", "additive"});
    if (text.find(',') != std::string_view::npos &&
        text.find('=', text.rfind(',')) != std::string_view::npos) {
        refuse_value(kExpected);
    }
    return {std::string(text), options.number("weight", 0, 1, kExpected, 1.0F), options.text("mask"),
            options.text("additive").has_value()};
}

std::string add_player(Scene& scene, std::size_t clip, LoopMode loop) {
    return add_node(scene.graph, {.name = scene.character().clips[clip].name,
                                  .clip = clip_reference(scene.character(), clip),
                                  .loop = loop});
}

void add_blend(Scene& scene, const GraphFlags& flags, LoopMode loop) {
    if (std::ranges::none_of(flags.blends, [](const auto& blend) { return blend.second > 0.0F; })) {
        refuse("every --blend has weight 0", "Give at least one of them more.");
    }
    Node blend{.name = "Blend", .kind = NodeKind::Blend, .is_synced = flags.syncs};
    scene.graph = {};
    for (const auto& [name, weight] : flags.blends) {
        blend.inputs.push_back(
            {add_player(scene, look_up_clip(scene.character(), name).or_throw(), loop), {weight}});
    }
    scene.graph.root = add_node(scene.graph, std::move(blend));
    scene.plays_graph = true;
}

void add_layers(Scene& scene, const GraphFlags& flags, LoopMode loop) {
    Node layers{.name = "Layers", .kind = NodeKind::Layers};
    if (!scene.plays_graph) {
        scene.graph = {};
        scene.clip = scene.clip ? scene.clip : default_clip(scene.character());
        scene.graph.root = scene.clip ? add_player(scene, *scene.clip, loop) : "";
    }
    layers.inputs.push_back({scene.graph.root});
    for (const LayerFlag& layer : flags.layers) {
        const std::size_t clip = look_up_clip(scene.character(), layer.clip).or_throw();
        Input input{add_player(scene, clip, loop), {layer.weight}, {}, layer.is_additive};
        if (layer.mask) {
            const std::string& joint =
                scene.character().skeleton.names[look_up_joint(scene.character(), *layer.mask).or_throw()];
            input.mask = free_name(scene.graph.masks, joint.empty() ? "Mask" : joint);
            scene.graph.masks.push_back({input.mask, {{joint}}});
        }
        layers.inputs.push_back(std::move(input));
    }
    scene.graph.root = add_node(scene.graph, std::move(layers));
    scene.plays_graph = true;
}

void build_graph(Setup& setup, const GraphFlags& flags) {
    Scene& scene = setup.scene;
    const LoopMode loop =
        setup.use >= SceneUse::Movie || flags.travels || flags.syncs ? LoopMode::Loop : LoopMode::Once;
    if (!flags.blends.empty() && setup.request.clip) {
        refuse("--clip and --blend both say what plays",
               "Leave out --clip, and give that clip a --blend of its own.");
    } else if (!flags.blends.empty()) {
        add_blend(scene, flags, loop);
    } else if (flags.syncs) {
        refuse("--sync keeps the clips of a blend in step, and there is no --blend",
               "Add --blend CLIP=WEIGHT for each clip.");
    }
    if (!flags.layers.empty()) {
        // A speech that was chosen for want of a clip goes on top of the layers, and not under them.
        if (!setup.request.clip && setup.opened.scene_file.path.empty() &&
            scene.clip >= first_speech_clip(*scene.actor)) {
            scene.clip.reset();
        }
        add_layers(scene, flags, loop);
    }
}

void choose_tab(Setup& setup) {
    if (setup.scene.plays_graph != setup.opened.scene.plays_graph && !setup.opened.has_scene_faults()) {
        setup.tab = setup.scene.plays_graph ? "blend" : "joint";
    }
}

void add_graph_flags(CommandLine& line) {
    const auto flags = std::make_shared<GraphFlags>();
    line.pose.add("--blend", named_number("CLIP=WEIGHT", 0, "Walk=0.7"),
                  "Mixes clips; the weights are normalized. Repeatable",
                  [flags](const NamedNumber& blend) { flags->blends.push_back(blend); });
    line.pose.add("--sync", "Keeps the clips of the blend in step, by their footfalls", &flags->syncs);
    line.pose.add("--layer", FlagValue<LayerFlag>{"CLIP[,weight=W][,mask=JOINT][,additive]", parse_layer},
                  "Plays a clip on top. Repeatable",
                  [flags](const LayerFlag& layer) { flags->layers.push_back(layer); });
    line.pose.add("--root-motion", one_of<RootMotionMode>(kRootMotionWords), "Default: keep",
                  [flags](Request& request, RootMotionMode mode) {
                      flags->travels = mode == RootMotionMode::Travel;
                      request.effects.emplace(SetupStage::Clips, [mode](Setup& setup) {
                          setup.scene.clip_options.root_motion.mode = mode;
                      });
                  });
    line.after_parsing.emplace_back([flags](Request& request) {
        request.effects.emplace(SetupStage::Graph, [flags](Setup& setup) { build_graph(setup, *flags); });
        request.effects.emplace(SetupStage::Graph, choose_tab);
    });
}

}  // namespace

void add_blend_flags(CommandLine& line) {
    add_graph_flags(line);
    line.pose.add(
        "--root-path", one_of<RootPath>(kRootPathWords), "The path that is taken out as root motion",
        [](Setup& setup, RootPath path) { setup.scene.clip_options.root_motion.path = path; },
        SetupStage::Clips);
    line.pose.add("--rotation-blend", one_of<RotationBlend>(kRotationBlendWords), "Default: nlerp",
                  [](Setup& setup, RotationBlend method) { setup.scene.graph.rotation_blend = method; });
    line.pose.add("--parameter", named_number("NAME=VALUE", -1e6, "speed=2"),
                  "Holds a parameter of a scene's graph. Repeatable",
                  [](Setup& setup, const NamedNumber& held) {
                      require_named(setup.scene.graph.parameters, held.first, "parameter",
                                    "Parameters belong to a scene file's graph.")
                          .set_from(0.0, held.second);
                  });
    line.pose.add("--smooth-seam", seconds_from_zero(), "Spreads the jump at each loop's seam",
                  [](Setup& setup, double seconds) {
                      for (const Clip& clip : setup.scene.character().clips) {
                          setup.scene.clip_options.seam_seconds[clip.name] = static_cast<float>(seconds);
                      }
                  });
    line.picture.add("--onion-skins", whole_number("COUNT", 0, 8, "a number from 0 to 8"),
                     "Ghosts on each side of the present",
                     [](Setup& setup, int count) { setup.view.guides.onion_skins = count; });
    line.picture.add("--trail", "Draws the path of the selected joint",
                     [](Setup& setup) { setup.view.guides.joint_trail = true; });
}

}  // namespace sinew
