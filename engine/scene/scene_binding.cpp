// Between a scene and its document: indices into one character, and names that outlast a new export of it.

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/physics/physics_plan.h"
#include "engine/scene/animator.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lineup_player.h"
#include "engine/scene/lookup.h"
#include "engine/scene/physics_player.h"
#include "engine/scene/rig_plan.h"
#include "engine/scene/scene_file.h"

namespace sinew {
namespace {

void check_face(const Scene& scene, std::vector<Warning>& warnings) {
    const auto check = [&](const std::string& what, const FacePose& pose) {
        if (const BoundFacePose bound(pose, scene.actor->shapes, scene.character().skeleton);
            !bound.unknown.empty()) {
            warnings.push_back(
                {"scene",
                 fmt::format(
                     "The scene's {} names what the character lacks: {}. Set it again in the Face panel.",
                     what, list_names(bound.unknown))});
        }
    };
    for (const Expression& expression : scene.face.expressions) {
        check(fmt::format("expression '{}'", expression.name), expression.pose);
    }
    for (const auto& entry : scene.face.presets) {
        if (find_named(scene.character().avatar.expressions, entry.first) == nullptr) {
            warnings.push_back({"scene", fmt::format("The scene's 'face.presets': the character has no "
                                                     "expression '{}'. Delete the entry from the scene file.",
                                                     entry.first)});
        }
    }
    for (const auto& [viseme, pose] : scene.lip_sync.mouth.poses) {
        check(fmt::format("viseme '{}'", word_of(viseme)), pose);
    }
    if (!scene.face.solo.empty()) {
        check("'face.solo'", {{{scene.face.solo, 1.0F}}});
    }
    if (const Status speaks =
            scene.lip_sync.speeches.empty() ? Done{} : check_mouth(scene.character(), scene.lip_sync.mouth);
        !speaks) {
        warnings.push_back({"scene", "The scene's 'lip_sync': " + speaks.error().message()});
    }
}

/// What only decorates a scene stays in it too, since the next export may have its name again.
void check_decorations(const Scene& scene, std::vector<Warning>& warnings) {
    for (const Peer& peer : scene.lineup.peers) {
        if (const Status known = check_clip_of(peer, scene); !known && (peer.scene || peer.files.empty())) {
            warnings.push_back({"scene", "The scene's 'side_by_side': " + known.error().message()});
        }
    }
    for (const TimeMarker& marker : scene.markers) {
        if (!marker.clip.empty() && find_named(scene.character().clips, marker.clip) == nullptr) {
            warnings.push_back(
                {"scene", fmt::format("The scene's marker '{}' is in clip '{}', which is not there. Add its "
                                      "file, or delete the marker from the scene file.",
                                      marker.name, marker.clip)});
        }
    }
    for (const std::string& name : scene.flipped_normals) {
        if (find_named(scene.character().materials, name) == nullptr) {
            warnings.push_back({"scene", fmt::format("The scene's 'flip_green': there is no material '{}'. "
                                                     "Delete the entry from the scene file.",
                                                     name)});
        }
    }
}

void check_physics(const Scene& scene, std::vector<Warning>& warnings) {
    if (PhysicsPlayer player; scene.physics != Physics()) {
        for (const std::string& problem : player.plan_of(scene).problems) {
            warnings.push_back({"scene", "The scene's 'physics': " + problem});
        }
    }
}

}  // namespace

SceneDocument describe_scene(const Scene& scene) {
    const Character& character = scene.character();
    SceneDocument document{.clip = scene.clip ? clip_reference(character, *scene.clip) : "", .scene = scene};
    for (const auto& [index, value] : scene.property_overrides) {
        document.properties.push_back(
            {character.properties[index].owner, character.properties[index].name, value});
    }
    std::ranges::copy(scene.unbound.properties, std::back_inserter(document.properties));
    if (!scene.unbound.clip.empty() && scene.clip == scene.unbound.stand_in) {
        document.clip = scene.unbound.clip;
    }
    document.scene.unbound = {};
    document.scene.actor.reset();
    document.scene.clip.reset();
    document.scene.compression.result.reset();
    document.scene.property_overrides.clear();
    return document;
}

Scene bind_indices(const SceneDocument& document, const std::shared_ptr<const Actor>& actor) {
    Scene scene = document.scene;
    scene.actor = actor;
    const Character& character = actor->character;
    if (!document.clip.empty()) {
        const Result<std::size_t> clip = look_up_clip(character, document.clip);
        scene.clip = clip ? std::optional(*clip) : std::nullopt;
        scene.unbound.clip = clip ? "" : document.clip;
    }
    for (const PropertyValue& wanted : document.properties) {
        bool is_found = false;
        for (std::uint32_t i = 0; i < character.properties.size(); ++i) {
            if (character.properties[i].owner == wanted.mesh &&
                character.properties[i].name == wanted.shape) {
                scene.property_overrides[i] = wanted.value;
                is_found = true;
            }
        }
        if (!is_found) {
            scene.unbound.properties.push_back(wanted);
        }
    }
    return scene;
}

Scene bind_scene(const SceneDocument& document, const std::shared_ptr<const Actor>& actor,
                 std::vector<Warning>& warnings) {
    Scene scene = bind_indices(document, with_speech(with_edits(actor, document.scene.clip_edits,
                                                                document.scene.clip_options.root_motion),
                                                     document.scene.lip_sync));
    std::ranges::copy_if(scene.character().warnings, std::back_inserter(warnings), [&](const Warning& one) {
        return std::ranges::count(actor->character.warnings, one.message, &Warning::message) == 0;
    });
    scene.plays_graph = scene.plays_graph && !scene.graph.root.empty();
    const Character& character = scene.character();
    const auto check_clip = [&](const char* member, const std::string& name) {
        if (const Result<std::size_t> clip = look_up_clip(character, name); !clip) {
            warnings.push_back(
                {"scene", fmt::format("The scene's '{}': {}", member, clip.error().message())});
        }
    };
    if (!scene.unbound.clip.empty()) {
        check_clip("clip", scene.unbound.clip);
    }
    for (const auto& entry : scene.clip_options.seam_seconds) {
        check_clip("smooth_seams", entry.first);
    }
    for (const auto& entry : scene.compression.options.joint_distances_mm) {
        if (const auto joint = look_up_joint(character, entry.first); !joint) {
            warnings.push_back(
                {"scene", "The scene's 'compression.joint_distances_mm': " + joint.error().message()});
        }
    }
    for (const PropertyValue& wanted : scene.unbound.properties) {
        warnings.push_back(
            {"scene",
             fmt::format("The scene's 'overrides': there is no mesh '{}'{}. Export it again, or delete the "
                         "entry from the scene file.",
                         wanted.mesh, wanted.shape.empty() ? "" : " with a shape '" + wanted.shape + "'")});
    }
    check_face(scene, warnings);
    check_decorations(scene, warnings);
    check_physics(scene, warnings);
    Animator animator;
    for (const std::string& problem : animator.run_of(scene).plan().problems) {
        warnings.push_back({"graph", problem});
    }
    for (const std::string& problem : plan_rigging(scene).problems) {
        warnings.push_back({"scene", problem});
    }
    return scene;
}

}  // namespace sinew
