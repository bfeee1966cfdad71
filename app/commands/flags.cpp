#include "app/commands/flags.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/animation/graph_edit.h"
#include "engine/core/text.h"
#include "engine/scene/assemble.h"
#include "engine/scene/flat_layers.h"
#include "engine/scene/layering.h"
#include "engine/scene/lookup.h"
#include "engine/scene/rig_plan.h"

namespace sinew {
namespace {

[[noreturn]] void refuse(std::string cause, std::string remedy) {
    throw Failure({{}, std::move(cause), std::move(remedy), ErrorKind::Usage});
}

std::optional<std::size_t> likeliest_clip(const Character& character, const Path& own_file) {
    for (const bool must_be_added : {true, false}) {
        const auto found = std::ranges::find_if(character.clips, [&](const Clip& clip) {
            return (!must_be_added || clip.source != own_file.stem()) && animates_anything(clip);
        });
        if (found != character.clips.end()) {
            return found - character.clips.begin();
        }
    }
    return std::nullopt;
}

void apply_compression_flags(Scene& scene, const CompressionFlags& flags) {
    CompressionOptions& options = scene.compression.options;
    scene.compression.is_on = scene.compression.is_on || flags != CompressionFlags();
    options.error_mm = flags.error_mm.value_or(options.error_mm);
    options.stages = flags.stages.value_or(options.stages);
    options.distance_mm = flags.distance_mm.value_or(options.distance_mm);
    options.uses_skin = options.uses_skin || flags.uses_skin;
    for (const auto& [name, millimetres] : flags.joint_distances_mm) {
        const std::uint32_t joint = look_up_joint(scene.character(), name).or_throw();
        options.joint_distances_mm[scene.character().skeleton.names[joint]] = millimetres;
    }
}

void apply_mirror_flags(Scene& scene, const SceneFlags& flags) {
    for (const std::string& name : flags.mirrored) {
        scene.retargeting.mirrored.insert(
            scene.character().clips[look_up_clip(scene.character(), name).or_throw()].name);
    }
    const std::vector<Warning> known = scene.character().warnings;
    scene.actor = reassemble(scene.actor, scene.retargeting);
    for (const Warning& warning : scene.character().warnings) {
        if (std::ranges::count(known, warning.message, &Warning::message) == 0) {
            refuse(warning.message.substr(0, warning.message.size() - 1), {});
        }
    }
}

std::string add_clip_node(Scene& scene, std::size_t clip, LoopMode loop) {
    return add_node(scene.graph, {.name = scene.character().clips[clip].name,
                                  .clip = clip_reference(scene.character(), clip),
                                  .loop = loop});
}

void add_blend(Scene& scene, const SceneFlags& flags, LoopMode loop) {
    if (flags.clip) {
        refuse("--clip and --blend both say what plays",
               "Leave out --clip, and give that clip a --blend of its own.");
    }
    if (std::ranges::none_of(flags.blends, [](const auto& blend) { return blend.second > 0.0F; })) {
        refuse("every --blend has weight 0", "Give at least one of them more.");
    }
    Node blend{.name = "Blend", .kind = NodeKind::Blend, .is_synced = flags.syncs};
    scene.graph = {};
    for (const auto& [name, weight] : flags.blends) {
        blend.inputs.push_back(
            {add_clip_node(scene, look_up_clip(scene.character(), name).or_throw(), loop), {weight}});
    }
    scene.graph.root = add_node(scene.graph, std::move(blend));
    scene.plays_graph = true;
}

void add_layers(Scene& scene, const SceneFlags& flags, LoopMode loop) {
    Node layers{.name = "Layers", .kind = NodeKind::Layers};
    if (!scene.plays_graph) {
        scene.graph = {};
        scene.clip = scene.clip ? scene.clip : default_clip(scene.character());
        scene.graph.root = scene.clip ? add_clip_node(scene, *scene.clip, loop) : "";
    }
    layers.inputs.push_back({scene.graph.root});
    for (const LayerFlag& layer : flags.layers) {
        Input input{add_clip_node(scene, look_up_clip(scene.character(), layer.clip).or_throw(), loop),
                    {layer.weight},
                    {},
                    layer.is_additive};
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

/// `owner` says where such things come from.
template <class List>
auto& require_named(List& list, const std::string& name, const std::string& noun, const std::string& owner) {
    auto* found = find_named(list, name);
    if (found == nullptr) {
        std::vector<std::string> names(list.size());
        std::ranges::transform(list, names.begin(), [](const auto& item) { return item.name; });
        refuse("there is no " + noun + " named '" + name + "'",
               names.empty() ? owner : "The nearest: " + list_names(nearest_names(name, names)) + ".");
    }
    return *found;
}

void apply_face_flags(Scene& scene, const SceneFlags& flags) {
    for (const auto& [name, weight] : flags.expressions) {
        const std::vector<ExpressionPreset>& presets = scene.character().avatar.expressions;
        if (find_named(scene.face.expressions, name) == nullptr && !presets.empty()) {
            scene.face.presets[require_named(presets, name, "expression", {}).name] = weight;
        } else {
            require_named(scene.face.expressions, name, "expression",
                          "Expressions belong to a scene file, or a VRM.")
                .weight = weight;
        }
    }
    if (flags.solo) {
        scene.face.solo =
            without_deformer(scene.character()
                                 .properties[look_up_morph(scene.character(), *flags.solo).or_throw().front()]
                                 .name);
    }
    scene.face.blinks = scene.face.blinks || flags.blinks;
    if (flags.blinks && blink_pose(scene.face, *scene.actor).empty()) {
        refuse("the face has no shapes to blink with", "Give the scene an expression named Blink.");
    }
}

/// Returns the clip of the speech, if there is one. The window opens all the same on a face that cannot
/// speak, so that its mouth can be mapped.
std::optional<std::size_t> apply_speech_flags(Scene& scene, const Opened& opened, const SceneFlags& flags,
                                              SceneUse use) {
    MouthSettings& mouth = scene.lip_sync.mouth;
    mouth.driver = flags.mouth.value_or(mouth.driver);
    scene.actor = with_speech(scene.actor, scene.lip_sync);
    if (!opened.speech) {
        return std::nullopt;
    }
    if (use != SceneUse::Window) {
        catching(opened.sources.files.front().string(), [&] {
            return check_mouth(scene.character(), mouth).or_throw();
        }).or_throw();
    }
    return add_speech(scene, *opened.speech);
}

void apply_motion_flags(Scene& scene, const SceneFlags& flags, SceneUse use) {
    const bool loops = use >= SceneUse::Movie || flags.root_motion == RootMotionMode::Travel || flags.syncs;
    if (!flags.blends.empty()) {
        add_blend(scene, flags, loops ? LoopMode::Loop : LoopMode::Once);
    } else if (flags.syncs) {
        refuse("--sync keeps the clips of a blend in step, and there is no --blend",
               "Add --blend CLIP=WEIGHT for each clip.");
    }
    if (!flags.layers.empty()) {
        add_layers(scene, flags, loops ? LoopMode::Loop : LoopMode::Once);
    }
    for (const auto& [name, value] : flags.parameters) {
        require_named(scene.graph.parameters, name, "parameter", "Parameters belong to a scene file's graph.")
            .set_from(0.0, value);
    }
    scene.graph.rotation_blend = flags.rotation_blend.value_or(scene.graph.rotation_blend);
    RootMotionOptions& root = scene.clip_options.root_motion;
    root.mode = flags.root_motion.value_or(root.mode);
    root.path = flags.root_path.value_or(root.path);
    for (std::size_t clip = 0; flags.seam_seconds && clip < scene.character().clips.size(); ++clip) {
        scene.clip_options.seam_seconds[scene.character().clips[clip].name] = *flags.seam_seconds;
    }
}

/// What a scene file gets wrong is a warning, but what a flag gets wrong is refused.
void apply_rigging_flags(Scene& scene, const Opened& opened, const SceneFlags& flags) {
    Rigging& rigging = scene.rigging;
    const std::vector<std::string> known = plan_rigging(scene).problems;
    rigging.goals.insert(rigging.goals.end(), flags.goals.begin(), flags.goals.end());
    for (const AttachFlag& flag : flags.attachments) {
        const std::string socket = free_name(rigging.sockets, flag.socket.joint + " socket");
        rigging.sockets.emplace_back(flag.socket).name = socket;
        std::error_code ignored;
        rigging.attachments.push_back({free_name(rigging.attachments, flag.file.stem().string()),
                                       absolute(flag.file, ignored), socket, flag.pin, flag.clip,
                                       opened.attachable.at(flag.file), flag.scale});
    }
    for (const std::string& problem : plan_rigging(scene).problems) {
        if (std::ranges::count(known, problem) == 0) {
            refuse(problem.substr(0, problem.size() - 1), {});
        }
    }
    rigging.ground = flags.ground.value_or(rigging.ground);
}

}  // namespace

std::vector<Path> SceneFlags::files_to_attach() const {
    std::vector<Path> paths(attachments.size());
    std::ranges::transform(attachments, paths.begin(), &AttachFlag::file);
    return paths;
}

SceneFlags SceneFlags::with_character(const Path& character) const {
    SceneFlags flags{.files = files,
                     .unit = unit,
                     .retarget = retarget,
                     .texture_folders = texture_folders,
                     .choices = choices};
    flags.files.resize(std::max<std::size_t>(files.size(), 1));
    flags.files.front() = character;
    return flags;
}

Result<Scene> make_scene(const Opened& opened, const SceneFlags& flags, SceneUse use) {
    return catching({}, [&] {
        Scene scene = opened.scene;
        apply_mirror_flags(scene, flags);
        const std::optional<std::size_t> speech = apply_speech_flags(scene, opened, flags, use);
        const Character& character = scene.character();
        if (flags.clip) {
            scene.clip = look_up_clip(character, *flags.clip).or_throw();
            scene.plays_graph = false;
        } else if (speech && opened.scene_file.empty() && opened.sources.files.size() == 1) {
            scene.clip = flags.layers.empty() ? speech : std::nullopt;
        } else if (!speech && !scene.clip && !scene.plays_graph && flags.time) {
            scene.clip = default_clip(character);
        } else if (opened.scene_file.empty() && (speech || use != SceneUse::Numbers)) {
            scene.clip = likeliest_clip(character, opened.sources.files.front());
        }
        scene.shows_bind_pose = scene.shows_bind_pose || flags.shows_bind_pose;
        scene.compares_skinning =
            use != SceneUse::Numbers && (flags.skinning ? flags.compares_skinning : scene.compares_skinning);
        scene.skinning = {flags.skinning.value_or(scene.skinning.method),
                          flags.influences.value_or(scene.skinning.influences)};
        for (const auto& [name, weight] : flags.morphs) {
            for (const std::uint32_t property : look_up_morph(character, name).or_throw()) {
                scene.property_overrides[property] = weight;
            }
        }
        apply_motion_flags(scene, flags, use);
        if (speech && !scene.names_clip(*speech)) {
            play_on_top(scene, *speech);
        }
        apply_face_flags(scene, flags);
        apply_rigging_flags(scene, opened, flags);
        apply_compression_flags(scene, flags.compression);
        scene.crowd.count = flags.crowd.value_or(scene.crowd.count);
        scene.crowd.is_baked = scene.crowd.is_baked || flags.bakes_crowd;
        flags.look.apply_to(scene.look);
        return scene;
    });
}

std::vector<Warning> note_passed_over_clip(const Opened& opened, const SceneFlags& flags,
                                           const Scene& scene) {
    const std::vector<ClipFile>& files = scene.actor->assembly.files;
    if (!flags.time || flags.clip || opened.scene.clip || scene.current_clip() == nullptr || files.empty() ||
        *scene.clip >= files.front().first_clip) {
        return {};
    }
    const std::optional<std::size_t> added = default_clip(scene.character(), files.front().first_clip);
    if (!added) {
        return {};
    }
    return {
        {"own-clip",
         fmt::format("--time is in '{}', the character's own clip. For the added '{}', name it with --clip.",
                     scene.current_clip()->name, scene.character().clips[*added].name)}};
}

Result<ViewSettings> make_view(const Character& character, const PictureFlags& flags) {
    ViewSettings view = flags.view;
    if (flags.joint) {
        const Result<std::uint32_t> joint = look_up_joint(character, *flags.joint);
        if (!joint) {
            return joint.error();
        }
        view.selected_joint = *joint;
    }
    return view;
}

Camera make_camera(const Opened& opened, const PictureFlags& flags) {
    Camera camera;
    if (const auto& saved = opened.camera) {
        camera = {saved->target, glm::radians(saved->yaw), glm::radians(saved->pitch), saved->distance};
        camera.is_orthographic = saved->is_orthographic;
    } else if (const std::optional<glm::vec3> front = find_flat_layers(opened.scene.character()).front) {
        const float level = std::hypot(front->x, front->z);
        camera = {.yaw = level > 1e-3F ? std::atan2(front->x, front->z) : 0.0F,
                  .pitch = std::atan2(front->y, level),
                  .is_orthographic = true};
    }
    camera.is_orthographic = flags.is_orthographic.value_or(camera.is_orthographic);
    if (flags.camera) {
        camera.yaw = flags.camera->x;
        camera.pitch = flags.camera->y;
    }
    return camera;
}

}  // namespace sinew
