#include "engine/scene/clip_editing.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

bool is_copy(const Scene& scene, std::size_t clip) {
    return clip >= first_copied_clip(*scene.actor);
}

/// The index of the clip's edit in the scene, which may be ahead of its actor; or else the number of edits.
std::size_t find_edit(const Scene& scene, std::size_t clip) {
    const Character& unedited = unedited_of(scene.actor)->character;
    std::size_t next_copy = unedited.clips.size();
    const auto found = std::ranges::find_if(scene.clip_edits, [&](const ClipEdit& edit) {
        const Result<std::size_t> own = edit.is_copy ? next_copy++ : look_up_clip(unedited, edit.clip);
        return own && *own == clip;
    });
    return found - scene.clip_edits.begin();
}

ClipEdit edit_in(const Scene& scene, std::size_t clip) {
    const std::size_t index = find_edit(scene, clip);
    return index < scene.clip_edits.size()
               ? scene.clip_edits[index]
               : ClipEdit{clip_reference(unedited_of(scene.actor)->character, clip)};
}

void set_edit(Scene& scene, std::size_t clip, const ClipEdit& edit) {
    ClipEdits& edits = scene.clip_edits;
    const std::size_t index = find_edit(scene, clip);
    edits.resize(std::max(edits.size(), index + 1));
    edits[index] = edit;
    if (edit == ClipEdit{edit.clip}) {
        edits.erase(edits.begin() + static_cast<std::ptrdiff_t>(index));
    }
}

Status check_name(const Scene& scene, const std::string& name) {
    const auto refuse = [](std::string cause) {
        return Error{{}, std::move(cause), "Give it another name.", ErrorKind::Usage};
    };
    if (trim(name).empty()) {
        return refuse("a clip's name cannot be empty");
    }
    if (find_named(scene.character().clips, name) != nullptr ||
        std::ranges::count(scene.clip_edits, name, &ClipEdit::name) > 0) {
        return refuse(fmt::format("there is a clip named '{}' already", name));
    }
    return Done{};
}

}  // namespace

std::shared_ptr<const Actor> actor_for(const Scene& scene, const std::function<bool(float)>& goes_on) {
    const bool is_assembled = scene.actor->assembly.settings == scene.retargeting;
    const auto report = [&](float done, std::string_view) {
        if (goes_on && !goes_on(done)) {
            throw Failure({.kind = ErrorKind::Cancelled});
        }
    };
    const auto assembled =
        is_assembled ? scene.actor : reassemble(unedited_of(scene.actor), scene.retargeting, {}, report);
    return with_speech(with_edits(assembled, scene.clip_edits, scene.clip_options.root_motion, goes_on),
                       scene.lip_sync);
}

void change_motion(Scene& scene, std::size_t clip, const std::function<void(MotionEdit&)>& change) {
    ClipEdit edit = edit_in(scene, clip);
    change(edit.motion);
    set_edit(scene, clip, edit);
}

MotionEdit motion_edit_of(const Scene& scene, std::size_t clip) {
    return edit_in(scene, clip).motion;
}

const Clip* unedited_clip(const Scene& scene, std::size_t clip) {
    const Character& unedited = unedited_of(scene.actor)->character;
    const Result<std::size_t> source = look_up_clip(unedited, edit_in(scene, clip).clip);
    return source ? &unedited.clips[*source] : nullptr;
}

Status rename_clip(Scene& scene, std::size_t clip, const std::string& name) {
    const std::string& old = scene.character().clips[clip].name;
    if (Status is_free = name == old ? Done{} : check_name(scene, name); !is_free || name == old) {
        return is_free;
    }
    const auto follow = [&](std::string& reference) {
        const Result<std::size_t> named =
            reference.empty() ? Error() : look_up_clip(scene.character(), reference);
        reference = named && *named == clip ? name : reference;
    };
    std::ranges::for_each(scene.graph.nodes, follow, &Node::clip);
    std::ranges::for_each(scene.markers, follow, &TimeMarker::clip);
    for (Peer& peer : scene.lineup.peers) {
        // The clip of a character beside may be its own.
        if (!peer.scene || !look_up_clip(peer.scene->character(), peer.clip)) {
            follow(peer.clip);
        }
    }
    if (scene.removed_clips.erase(old) > 0) {
        scene.removed_clips.insert(name);
    }
    if (auto seam = scene.clip_options.seam_seconds.extract(old)) {
        scene.clip_options.seam_seconds[name] = seam.mapped();
    }
    ClipEdit edit = edit_in(scene, clip);
    edit.name = !edit.is_copy && name == unedited_clip(scene, clip)->name ? "" : name;
    set_edit(scene, clip, edit);
    return Done{};
}

Result<std::size_t> copy_clip(Scene& scene, std::size_t clip, const std::string& name) {
    if (const Status is_free = check_name(scene, name); !is_free) {
        return is_free.error();
    }
    const std::size_t index =
        first_copied_clip(*scene.actor) + std::ranges::count(scene.clip_edits, true, &ClipEdit::is_copy);
    const ClipEdit original = edit_in(scene, clip);
    scene.clip_edits.push_back({original.clip, name, true, original.motion});
    if (scene.clip >= index) {
        ++*scene.clip;
    }
    return index;
}

void delete_copy(Scene& scene, std::size_t clip) {
    const std::string& name = scene.character().clips[clip].name;
    scene.removed_clips.erase(name);
    scene.clip_options.seam_seconds.erase(name);
    std::erase_if(scene.markers, [&](const TimeMarker& marker) { return marker.clip == name; });
    scene.clip_edits.erase(scene.clip_edits.begin() + static_cast<std::ptrdiff_t>(find_edit(scene, clip)));
    if (scene.clip == clip) {
        scene.clip = edit_of(*scene.actor, clip)->source;
    } else if (scene.clip > clip) {
        --*scene.clip;
    }
}

Result<FrameRange> find_loop(const Scene& scene, std::size_t clip, LoopSearch search,
                             const std::function<bool(float)>& goes_on) {
    const Actor& unedited = *unedited_of(scene.actor);
    const Clip* source = unedited_clip(scene, clip);
    if (source == nullptr) {
        return Error{
            {}, "the clip that this was copied from is gone", "Add its file again.", ErrorKind::Usage};
    }
    search.within = search.within ? search.within : motion_edit_of(scene, clip).frames;
    return find_loop({unedited.character, unedited.clips.body(), unedited.body_rig()}, *source, search,
                     goes_on);
}

bool is_mirrored(const Scene& scene, std::size_t clip) {
    if (clip >= first_speech_clip(*scene.actor) ||
        (scene.retargeting.mirrored.empty() && scene.clip_edits.empty())) {
        return false;
    }
    const Clip* source = unedited_clip(scene, clip);
    return (source != nullptr && scene.retargeting.mirrored.contains(source->name)) !=
           motion_edit_of(scene, clip).mirrors;
}

void set_mirrored(Scene& scene, std::size_t clip, bool is_on) {
    if (is_mirrored(scene, clip) == is_on) {
        return;
    }
    if (is_copy(scene, clip)) {
        change_motion(scene, clip, [](MotionEdit& motion) { motion.mirrors = !motion.mirrors; });
    } else if (const std::string& name = unedited_clip(scene, clip)->name;
               scene.retargeting.mirrored.erase(name) == 0) {
        scene.retargeting.mirrored.insert(name);
    }
}

}  // namespace sinew
