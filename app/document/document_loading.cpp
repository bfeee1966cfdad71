#include <fmt/format.h>

#include "app/document/crashes.h"
#include "app/document/document.h"
#include "app/document/input_files.h"
#include "engine/core/text.h"
#include "engine/platform/file_system.h"
#include "engine/scene/clip_editing.h"
#include "engine/scene/layering.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

/// Gives a scene the environment, attachments, peers and sounds that were read again.
void take_fresh_files(const Scene& fresh, Scene& scene) {
    if (scene.look.environment_file == fresh.look.environment_file) {
        scene.look.panorama = fresh.look.panorama;
    }
    for (Attachment& attachment : scene.rigging.attachments) {
        const auto again = std::ranges::find(fresh.rigging.attachments, attachment.file, &Attachment::file);
        attachment.scene =
            again != fresh.rigging.attachments.end() && again->scene ? again->scene : attachment.scene;
    }
    for (Peer& peer : scene.lineup.peers) {
        const auto again = std::ranges::find(fresh.lineup.peers, peer.files, &Peer::files);
        peer.scene = again != fresh.lineup.peers.end() && again->scene ? again->scene : peer.scene;
    }
    for (Speech& speech : scene.lip_sync.speeches) {
        const auto again = std::ranges::find(fresh.lip_sync.speeches, speech.file, &Speech::file);
        if (again != fresh.lip_sync.speeches.end() && again->sound &&
            (!speech.sound || speech.sound->samples != again->sound->samples)) {
            speech = {speech.name, speech.file, again->text, again->visemes, again->sound};
        }
    }
}

/// A clip that is gone is replaced by the one at its index. If there are as many clips as before, it counts
/// as renamed; otherwise the replacement is temporary.
void replace_lost_clip(const Scene& before, Scene& scene) {
    const std::size_t count = first_speech_clip(*scene.actor);
    if (before.clip && !scene.clip && count > 0) {
        scene.unbound.stand_in = scene.clip = std::min(*before.clip, count - 1);
        if (count == first_speech_clip(*before.actor) && before.unbound.clip.empty()) {
            scene.unbound.clip.clear();
        }
    }
}

/// Moves a step of undo onto another export. Its actor lacks the copies and the speeches, whose clips come
/// last.
void move_to(const std::shared_ptr<const Actor>& actor, Scene& scene) {
    Scene before = scene;
    const std::size_t count = before.character().clips.size();
    const bool is_added = before.clip >= count;
    const std::size_t added = is_added ? *std::exchange(before.clip, std::nullopt) - count : 0;
    scene = bind_indices(describe_scene(before), actor);
    replace_lost_clip(before, scene);
    scene.clip = is_added ? actor->character.clips.size() + added : scene.clip;
}

/// Whether a selection in one is valid in the other.
bool has_same_parts(const Character& one, const Character& other) {
    const auto vertex_count = [](const Mesh& mesh) { return mesh.positions.size(); };
    return one.skeleton.names == other.skeleton.names && one.properties.size() == other.properties.size() &&
           one.materials.size() == other.materials.size() &&
           std::ranges::equal(one.meshes, other.meshes, {}, vertex_count, vertex_count);
}

std::ptrdiff_t count_lost_keys(const std::vector<Warning>& warnings) {
    return std::ranges::count(warnings, "keys-outside-take", &Warning::rule);
}

/// A take that leaves its keyframes out would only look still.
void tell_of_lost_keys(std::ptrdiff_t known, const std::vector<Warning>& warnings,
                       std::optional<Notice>& notice) {
    if (count_lost_keys(warnings) > known) {
        notice = Notice{.text = (notice ? notice->text + " " : "") +
                                "Some keys lie outside their take's range, and are not shown.",
                        .offers = {{"take_range_keys", "Show all keys"}}};
    }
}

void tell_of_left_files(const std::vector<Warning>& warnings, std::optional<Notice>& notice) {
    if (std::ranges::count(warnings, "folder", &Warning::rule) > 0) {
        notice = notice.value_or(Notice());
        notice->text =
            "Some files are left out: see the warnings." + ((notice->text.empty() ? "" : " ") + notice->text);
    }
}

Notice tell_of_added_clips(const Actor& before, const Loaded& loaded, const std::vector<Warning>& warnings) {
    const Actor& actor = *loaded.opened.scene.actor;
    const std::vector<ClipFile>& files = actor.assembly.files;
    std::vector<Path> added;
    std::transform(files.begin() + std::ssize(before.assembly.files), files.end(), std::back_inserter(added),
                   std::mem_fn(&ClipFile::path));
    const std::size_t known = before.character.warnings.size();
    const std::size_t doubts = warnings.size() - std::min(known, warnings.size());
    std::size_t clips = 0;
    for (std::size_t clip = loaded.first_added_clip; clip < first_copied_clip(actor); ++clip) {
        clips += is_empty_take(actor, clip) ? 0 : 1;
    }
    const std::size_t empty = first_copied_clip(actor) - loaded.first_added_clip - clips;
    return {fmt::format(
                "{} {}{} from {}{}.{}", files.back().binding == Binding::Direct ? "Added" : "Retargeted",
                counted(clips, "clip"), empty > 0 ? " and " + counted(empty, "empty take") : "",
                name_or_count(added), doubts > 0 ? ", with " + counted(doubts, "warning") : "", kUndoHint),
            false, loaded.is_library ? std::vector<Path>() : added};
}

}  // namespace

void Document::apply(const Loaded& loaded) {
    const Opened& opened = loaded.opened;
    commit();
    has_later_files_ = loaded.intent != LoadIntent::LaterClips && !loaded.later.paths.empty();
    if (loaded.intent == LoadIntent::LaterClips) {
        apply_later_clips(loaded);
        return;
    }
    if (loaded.intent != LoadIntent::AddClips) {
        changed_files_.clear();
        std::erase_if(broken_files_,
                      [&](const auto& one) { return std::ranges::count(loaded.unread, one.first) == 0; });
    }
    notice.reset();
    former_version.reset();
    cross_fade.end();
    selection.vertex.reset();
    selection.more_joints.clear();
    more_clips.clear();
    selection.mesh.reset();
    selection.place = {};
    if (loaded.intent == LoadIntent::Reload) {
        apply_reloaded_files(loaded);
    } else {
        selection.handle.reset();
        loaded.intent == LoadIntent::AddClips ? apply_clips(loaded) : apply_new(loaded);
        const std::ptrdiff_t known = loaded.intent == LoadIntent::AddClips ? count_lost_keys(warnings) : 0;
        tell_of_lost_keys(known, opened.warnings, notice);
        tell_of_left_files(opened.warnings, notice);
    }
    sources_ = opened.sources;
    // What a dropped folder left out is still left out after a reload.
    std::erase_if(warnings, [&](const Warning& one) {
        return loaded.intent != LoadIntent::Reload || one.rule != "folder";
    });
    warnings.insert(warnings.begin(), opened.warnings.begin(), opened.warnings.end());
    loaded.intent == LoadIntent::Open ? clear_history() : commit();
    if (loaded.intent == LoadIntent::Reload && !opened.scene_file.path.empty()) {
        apply_reloaded_scene(opened);
    }
    if (!opened.scene_file.path.empty() && opened.has_scene_faults()) {
        notice = Notice{"Parts of the scene could not be opened. The warnings say which.", true};
    }
    update_frame();
}

void Document::apply_new(const Loaded& loaded) {
    const Opened& opened = loaded.opened;
    const Scene before = std::exchange(scene, opened.scene);
    if (opened.scene_file.path.empty()) {
        scene.skinning = before.skinning;
        scene.compares_skinning = before.compares_skinning;
        scene.look = before.look;
        const std::optional<std::size_t> added = default_clip(scene.character(), loaded.first_added_clip);
        const std::optional<std::size_t> clip = added ? added : default_clip(scene.character());
        scene.clip = clip && animates_anything(scene.character().clips[*clip]) ? clip : std::nullopt;
    }
    is_restored_ = is_same_file(opened.scene_file.path.parent_path(), crash_folder());
    scene_file_ = is_restored_ || opened.scene_file.path == demo_scene() ? SceneFile() : opened.scene_file;
    selection = {};
    is_recording_ = borrows_bind_pose = false;
    turn_physics_on();
    rewind();
    if (opened.scene_file.time > 0.0) {
        pause_at(opened.scene_file.time);
    }
}

void Document::apply_clips(const Loaded& loaded) {
    const Actor& actor = *loaded.opened.scene.actor;
    if (loaded.later.paths.empty()) {
        notice = tell_of_added_clips(*loaded.kept, loaded, loaded.opened.warnings);
    }
    if (scene.clip >= loaded.first_added_clip) {
        *scene.clip += first_copied_clip(actor) - loaded.first_added_clip;
    }
    scene.actor = loaded.opened.scene.actor;
    scene.actor = actor_meanwhile(scene);
    if (!scene.plays_graph || is_one_clip_with_speech(scene)) {
        select_clip(default_clip(actor.character, loaded.first_added_clip));
    }
}

/// The clips join every step of undo that has the first of them, as if all had come at once.
void Document::apply_later_clips(const Loaded& loaded) {
    const Opened& opened = loaded.opened;
    const std::shared_ptr<const Actor>& partial = original_of(loaded.kept);
    const std::shared_ptr<const Actor>& whole = original_of(opened.scene.actor);
    const std::size_t count = first_copied_clip(*partial);
    const auto extend = [&](Scene& one, Sources& sources, const std::shared_ptr<const Actor>& actor) {
        one.actor = actor;
        if (one.clip >= count) {
            *one.clip += first_copied_clip(*whole) - count;
        }
        sources.files = opened.sources.files;
    };
    const auto update = [&](History::Version& version) {
        if (version.scene.actor == partial) {
            extend(version.scene, version.sources, whole);
            std::ranges::copy(opened.warnings, std::back_inserter(version.warnings));
        }
    };
    history_.amend(update);
    update(as_saved_);
    if (original_of(scene.actor) != partial) {
        return;  // Adding them has been undone.
    }
    Scene extended = scene;
    extend(extended, sources_, opened.scene.actor);
    const std::shared_ptr<const Actor> actor = actor_meanwhile(extended);
    scene.clip = extended.clip;
    set_actor(actor);
    std::ranges::copy(opened.warnings, std::back_inserter(warnings));

    const std::shared_ptr<const Actor>& before = loaded.later.added_to;
    if (before) {
        notice = tell_of_added_clips(*before, loaded, warnings);
        tell_of_left_files(warnings, notice);
    }
    tell_of_lost_keys(count_lost_keys((before ? before : partial)->character.warnings), warnings, notice);
    if (!opened.left_out.empty()) {
        notice = notice_of(opened.left_out.front());
        notice->text += " The clips of the other files are there.";
    }
}

void Document::apply_reloaded_files(const Loaded& loaded) {
    const Opened& opened = loaded.opened;
    SceneDocument described = describe_scene(scene);
    take_fresh_files(opened.scene, described.scene);
    const bool was_unsaved = has_unsaved_work();
    std::vector<Warning> ignored;
    const Scene before = std::exchange(
        scene, bind_scene(described, reassemble(opened.scene.actor, described.scene.retargeting), ignored));
    replace_lost_clip(before, scene);
    turn_physics_on();

    std::optional<std::uint32_t>& joint = selection.joint;
    joint = joint ? find_joint(scene.character().skeleton, before.character().skeleton.names[*joint])
                  : std::nullopt;
    if (selection.has_handle(Handle::Kind::Joint)) {
        selection.handle = joint ? std::optional(Handle{Handle::Kind::Joint, *joint}) : std::nullopt;
    }
    const double duration = timeline() != nullptr ? timeline()->duration : 0.0;
    transport.head.time = std::min(transport.head.time, duration);
    if (transport.loop_range && transport.loop_range->end > duration) {
        transport.loop_range.reset();
    }
    if (!scene.clip && sources_.choices.take_range != opened.sources.choices.take_range) {
        select_clip(default_clip(scene.character()));
    }

    // No file has changed, but the user has said where textures are: that is a step of undo like any other.
    if (opened.scene_file.path.empty() && has_other_textures(sources_, opened.sources) &&
        has_same_parts(before.character(), scene.character())) {
        return;
    }

    // The steps of undo and the saved scene go over to the new character, so that none keeps the old one.
    History::Version now{edited_scene(), opened.sources, opened.warnings};
    erase_warnings_of(*opened.scene.actor, now.warnings);
    const auto update = [&](History::Version& version) {
        take_fresh_files(opened.scene, version.scene);
        move_to(now.scene.actor, version.scene);
        version.sources = now.sources;
        version.warnings = now.warnings;
    };
    const Sources saved_sources = as_saved_.sources;
    if (!was_unsaved) {
        as_saved_ = now;
    } else if (as_saved_.scene.actor == history_.current().scene.actor) {
        update(as_saved_);
    }
    // Where the textures are is the user's edit, and no part of the files that were read.
    as_saved_.sources.relinks = saved_sources.relinks;
    as_saved_.sources.texture_folders = saved_sources.texture_folders;
    history_.carry_over(now, update);

    // Under other choices no file has changed, so there is no former version to compare with.
    if (sources_.choices == opened.sources.choices) {
        former_version = before.actor;
        notice =
            Notice{.text = fmt::format("Reloaded {}.", name_or_count(loaded.saved)), .tells_of_reload = true};
    }
    if (!broken_files_.empty()) {
        const std::string reloaded = notice ? notice->text + " " : "";
        notice = notice_of(broken_files_.begin()->second);
        notice->text = reloaded + notice->text + " Its last good version is still shown.";
    }
}

/// It is a step of undo. The playhead stays, unless the file's own time or clip has changed.
void Document::apply_reloaded_scene(const Opened& opened) {
    const Scene before = std::exchange(scene, opened.scene);
    turn_physics_on();
    selection.handle.reset();
    if (scene.plays_graph != before.plays_graph || (!scene.plays_graph && scene.clip != before.clip)) {
        rewind();
    }
    if (opened.scene_file.time != scene_file_.time) {
        pause_at(opened.scene_file.time);
    }
    scene_file_ = opened.scene_file;
    commit();
    as_saved_ = current_version();
}

}  // namespace sinew
