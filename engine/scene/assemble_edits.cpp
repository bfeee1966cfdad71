// The stages of an actor after its files are assembled: edits, then the root joint, then speeches.

#include <algorithm>

#include <fmt/core.h>

#include "engine/animation/graph_edit.h"
#include "engine/edit/edit_clip.h"
#include "engine/edit/root_joint.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

using SharedActor = std::shared_ptr<const Actor>;

const SharedActor& or_else(const SharedActor& stage, const SharedActor& actor) {
    return stage ? stage : actor;
}

/// The clip that an edit makes, which `before` may have already.
Clip edited_clip(const Actor& unedited, const Actor& before, EditedClip& edited) {
    const ClipEdit& edit = edited.edit;
    const Clip& source = unedited.character.clips[*edited.source];
    const std::string& name = edit.name.empty() ? source.name : edit.name;
    const auto known = std::ranges::find_if(before.assembly.edited, [&](const EditedClip& one) {
        // A report's problems name the clip.
        return one.source == edited.source && one.edit.motion == edit.motion && one.report.problems.empty();
    });
    const bool is_known = known != before.assembly.edited.end();
    Clip clip = is_known ? before.character.clips[known->clip] : source;
    clip.name = name;
    clip.take = edit.is_copy ? name : source.take;
    edited.report = is_known ? known->report
                             : edit_clip({unedited.character, unedited.clips.body(), unedited.body_rig()},
                                         edit.motion, clip);
    return clip;
}

/// A copy whose original is gone stays as an empty clip, so that it can be seen and deleted.
EditedClip place_edit(const Character& unedited, const ClipEdit& edit, std::span<const EditedClip> earlier,
                      Character& character) {
    EditedClip edited{edit, SIZE_MAX};
    const Result<std::size_t> source = look_up_clip(unedited, edit.clip);
    if (!source) {
        edited.report.problems.push_back(
            fmt::format("An edit of '{}' is left out: {}", edit.clip, source.error().message()));
    } else if (!edit.is_copy && std::ranges::count(earlier, *source, &EditedClip::clip) > 0) {
        edited.report.problems.push_back(
            fmt::format("A second edit of '{}' is left out. Join the two in the scene file.", edit.clip));
    } else {
        edited.clip = *(edited.source = *source);
    }
    if (edit.is_copy) {
        edited.clip = character.clips.size();
        character.clips.push_back({.name = edit.name.empty() ? edit.clip : edit.name,
                                   .key_marks = std::vector<std::vector<float>>(character.skeleton.size())});
    }
    return edited;
}

/// A name that the user has given stays, and a clip that came with it later gives way.
void settle_names(std::span<const EditedClip> edited, Character& character) {
    for (const EditedClip& own : edited) {
        const bool is_named =
            own.clip < character.clips.size() && character.clips[own.clip].name == own.edit.name;
        for (std::size_t other = 0; is_named && other < character.clips.size(); ++other) {
            if (std::string& name = character.clips[other].name; other != own.clip && name == own.edit.name) {
                name = free_name(character.clips, name);
                character.warn(
                    "clip-edit",
                    fmt::format(
                        "An edited clip is named '{}' already, so that of {} is '{}'. Rename one of them.",
                        own.edit.name, character.clips[other].source, name));
            }
        }
    }
}

SharedActor apply_edits(const SharedActor& unedited, const Actor& before, const ClipEdits& edits,
                        const std::function<bool(float)>& goes_on) {
    Character character = unedited->character;
    Assembly assembly = unedited->assembly;
    assembly.origin = original_of(unedited);
    assembly.unedited = unedited;
    for (const ClipEdit& edit : edits) {
        if (goes_on &&
            !goes_on(static_cast<float>(assembly.edited.size()) / static_cast<float>(edits.size()))) {
            throw Failure({{}, "the edit was cancelled", {}, ErrorKind::Cancelled});
        }
        EditedClip edited = place_edit(unedited->character, edit, assembly.edited, character);
        if (edited.source) {
            character.clips[edited.clip] = edited_clip(*unedited, before, edited);
        }
        for (const std::string& problem : edited.report.problems) {
            character.warn("clip-edit", problem);
        }
        assembly.edited.push_back(std::move(edited));
    }
    settle_names(assembly.edited, character);
    return std::make_shared<const Actor>(std::move(character), std::move(assembly));
}

SharedActor apply_root_joint(const SharedActor& unrooted, const RootMotionOptions& options) {
    Assembly assembly = unrooted->assembly;
    assembly.origin = original_of(unrooted);
    assembly.root_motion = options;
    assembly.unrooted = unrooted;
    return std::make_shared<const Actor>(
        with_travel_on_root(unrooted->clips, unedited_of(unrooted)->body_rig(), options),
        std::move(assembly));
}

}  // namespace

SharedActor with_edits(const SharedActor& actor, const ClipEdits& edits, const RootMotionOptions& root_motion,
                       const std::function<bool(float)>& goes_on) {
    const Assembly& made_by = actor->assembly;
    const SharedActor& silent = or_else(made_by.silent, actor);
    const SharedActor& unrooted = or_else(made_by.unrooted, silent);
    SharedActor result = unrooted;
    if (!std::ranges::equal(made_by.edited, edits, {}, &EditedClip::edit)) {
        result =
            edits.empty() ? unedited_of(actor) : apply_edits(unedited_of(actor), *unrooted, edits, goes_on);
    }
    if (root_motion.mode == RootMotionMode::RootJoint) {
        result = result == unrooted && made_by.root_motion == root_motion
                     ? silent
                     : apply_root_joint(result, root_motion);
    }
    return result == silent ? actor : with_speech(result, made_by.lip_sync);
}

const SharedActor& unedited_of(const SharedActor& actor) {
    const Assembly& made_by = actor->assembly;
    return or_else(made_by.unedited, or_else(made_by.unrooted, or_else(made_by.silent, actor)));
}

const Actor& unedited_of(const Actor& actor) {
    const Assembly& made_by = actor.assembly;
    const SharedActor& earlier = or_else(made_by.unedited, or_else(made_by.unrooted, made_by.silent));
    return earlier ? *earlier : actor;
}

const EditedClip* edit_of(const Actor& actor, std::size_t clip) {
    const auto found = std::ranges::find(actor.assembly.edited, clip, &EditedClip::clip);
    return found != actor.assembly.edited.end() ? &*found : nullptr;
}

std::optional<std::string> added_root_of(const Actor& actor) {
    const Skeleton& skeleton = actor.character.skeleton;
    const std::vector<std::int32_t> before =
        joints_before_root(unedited_of(actor).character.skeleton, skeleton);
    const auto added = std::ranges::find(before, kNoJoint);
    return added != before.end() ? std::optional(skeleton.names[added - before.begin()]) : std::nullopt;
}

double unedited_time(const Actor& actor, std::size_t clip, double time) {
    const EditedClip* edited = edit_of(actor, clip);
    if (edited == nullptr || !edited->source) {
        return time;
    }
    const Clip& source = unedited_of(actor).character.clips[*edited->source];
    const MotionEdit& motion = edited->edit.motion;
    return (actor.character.clips[clip].first_frame - source.first_frame) / source.fps + time * motion.speed;
}

}  // namespace sinew
