#include "app/viewer/adopt.h"

#include <fmt/core.h>

#include "app/commands/flags.h"
#include "app/viewer/reloading.h"
#include "app/viewer/speaking.h"
#include "app/viewer/surface_files.h"
#include "app/viewer/workspace_files.h"
#include "engine/animation/graph_edit.h"
#include "engine/core/text.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

void adopt_new(Workspace& workspace, const Opened& opened, std::size_t first_added_clip) {
    const Scene before = std::exchange(workspace.scene, opened.scene);
    Scene& scene = workspace.scene;
    if (opened.scene_file.empty()) {
        scene.skinning = before.skinning;
        scene.compares_skinning = before.compares_skinning;
        scene.look = before.look;
        const std::optional<std::size_t> added = default_clip(scene.character(), first_added_clip);
        const std::optional<std::size_t> clip = added ? added : default_clip(scene.character());
        scene.clip = clip && animates_anything(scene.character().clips[*clip]) ? clip : std::nullopt;
    }
    set_scene_file(workspace, opened.scene_file == demo_scene() ? Path() : opened.scene_file);
    workspace.view.selected_joint.reset();
    workspace.clip_search.clear();
    workspace.edited_mask.clear();
    workspace.selected_node = scene.graph.root;
    workspace.tab = scene.plays_graph ? SideTab::Blend
                                      : (workspace.tab == SideTab::Blend ? SideTab::Joint : workspace.tab);
    workspace.steering.is_on = can_be_steered(scene.graph);
    workspace.follower = {};
    // The view stays as it was from one character to the next, unless either is seen flat.
    if (const Camera own = make_camera(opened, {});
        opened.camera || own.is_orthographic || workspace.camera.is_orthographic) {
        workspace.camera = own;
    }
    workspace.requests.framing = opened.camera ? Framing::None : Framing::Character;
    workspace.rewind();
    if (const Clip* timeline = workspace.timeline(); timeline != nullptr && opened.time > 0.0) {
        workspace.transport.head = {
            .time = std::min(opened.time, scene.plays_graph ? GraphRun::kLongest : timeline->duration)};
    }
    if (std::ranges::any_of(opened.warnings, [](const Warning& warning) {
            return warning.rule == "scene" || warning.rule == "graph";
        })) {
        workspace.notice = Notice{"Parts of the scene could not be opened. The warnings say which.", true};
        workspace.tab = SideTab::Warnings;
    }
}

void adopt_clips(Workspace& workspace, const Opened& opened, std::size_t first_added_clip) {
    const Character& character = opened.scene.character();
    const std::vector<Path> added(opened.sources.files.begin() + std::ssize(workspace.sources.files),
                                  opened.sources.files.end());
    const std::size_t doubts = character.warnings.size() - workspace.scene.character().warnings.size();
    workspace.notice = Notice{
        fmt::format(
            "{} {} from {}{}. Ctrl+Z takes that back.",
            opened.scene.actor->assembly.files.back().binding == Binding::Direct ? "Added" : "Retargeted",
            counted(first_speech_clip(*opened.scene.actor) - first_added_clip, "clip"),
            added.size() == 1 ? added.front().filename().string() : counted(added.size(), "file"),
            doubts > 0 ? ", with " + counted(doubts, "warning") : ""),
        false, added};
    workspace.scene.actor = with_speech(opened.scene.actor, workspace.scene.lip_sync);
    workspace.clip_search.clear();
    if (!workspace.scene.plays_graph || is_one_clip_with_speech(workspace.scene)) {
        workspace.select_clip(default_clip(character, first_added_clip));
    }
}

/// Clips that found no way onto the character wait in the Retarget panel.
void point_out_unmapped(Workspace& workspace, const Loaded& loaded) {
    const Actor& actor = *workspace.scene.actor;
    for (const ClipFile& file : actor.assembly.files) {
        if (file.binding == Binding::Unmapped && file.first_clip >= loaded.first_added_clip &&
            !workspace.scene.plays_graph) {
            workspace.notice =
                Notice{fmt::format("The clips of {} move no joint yet, as they are of another rig. The "
                                   "Retarget panel says what is missing.",
                                   file.name),
                       true, workspace.notice ? workspace.notice->files_to_open : std::vector<Path>()};
            workspace.tab = SideTab::Retarget;
            workspace.select_clip(file.first_clip);
        }
    }
}

/// A take that leaves its keys out would only look still.
void point_out_lost_keys(Workspace& workspace, const Loaded& loaded) {
    const auto count = [](const std::vector<Warning>& all) {
        return std::ranges::count(all, "keys-outside-take", &Warning::rule);
    };
    const auto known = loaded.intent == LoadIntent::AddClips ? count(workspace.warnings) : 0;
    if (count(loaded.opened.warnings) > known && !(workspace.notice && workspace.notice->is_error)) {
        workspace.notice = Notice{.text = "Some keys lie outside their take's range, and are not shown.",
                                  .offers_keys = true};
    }
}

void adopt_attachments(Workspace& workspace, const Loaded& loaded) {
    std::vector<Attachment>& attachments = workspace.scene.rigging.attachments;
    for (const auto& [file, scene] : loaded.opened.attachable) {
        attachments.push_back({.name = free_name(attachments, file.stem().string()),
                               .file = file,
                               .socket = loaded.socket,
                               .scene = scene});
    }
}

void adopt_character(Workspace& workspace, const Loaded& loaded) {
    workspace.fader.end();
    workspace.picked.reset();
    workspace.awaited.clear();
    workspace.view.marked = {};
    workspace.inspection = {.policy = workspace.inspection.policy,
                            .former = loaded.former,
                            .shows_ghost = workspace.inspection.shows_ghost};
    if (loaded.intent == LoadIntent::Reread) {
        adopt_reread(workspace, loaded);
    } else {
        workspace.handle.reset();
        (loaded.intent == LoadIntent::AddClips ? adopt_clips : adopt_new)(workspace, loaded.opened,
                                                                          loaded.first_added_clip);
        point_out_lost_keys(workspace, loaded);
        point_out_unmapped(workspace, loaded);
    }
    workspace.sources = loaded.opened.sources;
    workspace.warnings = loaded.opened.warnings;
    replaces_scene(loaded) ? start_afresh(workspace) : workspace.commit();
    if (!shows_demo(workspace)) {
        workspace.requests.tour = false;
        workspace.settings.remember(workspace.scene_file.empty() ? workspace.sources.files
                                                                 : std::vector{workspace.scene_file});
    }
    const Scene saved{.actor = workspace.scene.actor};
    evaluate(saved, 0.0, workspace.frame);
    workspace.saved_height = skinned_bounds(saved, workspace.frame).size().y;
}

}  // namespace

void adopt(Workspace& workspace, const Loaded& loaded) {
    workspace.commit();
    workspace.notice.reset();
    if (loaded.brings_character()) {
        adopt_character(workspace, loaded);
    } else {
        adopt_attachments(workspace, loaded);
        std::ranges::copy(loaded.opened.warnings, std::back_inserter(workspace.warnings));
    }
    if (loaded.panorama) {
        adopt_environment(workspace, loaded);
    }
    if (loaded.opened.speech) {
        adopt_speech(workspace, *loaded.opened.speech);
    }
    if (loaded.intent == LoadIntent::Speak && !loaded.opened.warnings.empty()) {
        workspace.notice = Notice{loaded.opened.warnings.front().message};
    }
    workspace.update_frame();
}

}  // namespace sinew
