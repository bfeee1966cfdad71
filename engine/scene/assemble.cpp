#include "engine/scene/assemble.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/retarget/bone_lengths.h"
#include "engine/retarget/mirror.h"
#include "engine/scene/bind_files.h"

namespace sinew {
namespace {

void mirror_clips(const std::set<std::string>& names, const BodyRig& rig, Character& character) {
    const Mirror mirror(character, rig);
    for (const std::string& name : names) {
        const auto clip = std::ranges::find(character.clips, name, &Clip::name);
        const Status done = catching(fmt::format("Clip '{}' is not mirrored", name), [&] {
            if (clip == character.clips.end()) {
                fail("there is no such clip", "Add its file, or take it off the scene's list.");
            }
            if (!mirror.has_sides()) {
                fail("the skeleton has no left and right", "Bind it in a symmetric pose, or map it by hand.");
            }
            *clip = mirror.mirrored(*clip);
            return Done{};
        });
        if (!done) {
            character.warn("mirror", done.error().message());
        }
    }
}

void keep_bone_lengths(const BodyRig& rig, Character& character) {
    const std::vector<bool> is_fixed = find_fixed_offsets(character, rig);
    for (Clip& clip : character.clips) {
        const Status done = catching(fmt::format("Clip '{}' keeps its own bone lengths", clip.name), [&] {
            keep_skeleton_offsets(character, is_fixed, clip);
            return Done{};
        });
        if (!done) {
            character.warn("bone-lengths", done.error().message());
        }
    }
}

std::shared_ptr<const Actor> put_together(Character character, Assembly assembly, const ReportBinding& report,
                                          const Actor* earlier) {
    const Retargeting& settings = assembly.settings;
    assembly.own_warnings = character.warnings.size();
    if (assembly.files.empty() && settings == Retargeting()) {
        return std::make_shared<const Actor>(std::move(character), std::move(assembly));
    }
    BodyRig rig = make_body_rig(character, settings.character);
    const bool edits_own_clips = !settings.mirrored.empty() || settings.bone_lengths != BoneLengths::Clip;
    assembly.own_clips = edits_own_clips ? character.clips : std::vector<Clip>();
    check_map(settings.character, character.skeleton, "the character", character.warnings);
    bind_files(assembly, rig, earlier, report, character);
    if (settings.bone_lengths == BoneLengths::Skeleton) {
        keep_bone_lengths(rig, character);
    }
    if (!settings.mirrored.empty()) {
        mirror_clips(settings.mirrored, rig, character);
    }
    return std::make_shared<const Actor>(std::move(character), std::move(assembly), std::move(rig));
}

/// The actor's character as its own file has it.
Character without_files(const Actor& actor) {
    const Assembly& assembly = actor.assembly;
    Character character = actor.character;
    character.clips.resize(assembly.files.empty() ? character.clips.size()
                                                  : assembly.files.front().first_clip);
    character.warnings.resize(assembly.own_warnings);
    std::ranges::copy(assembly.own_clips, character.clips.begin());
    return character;
}

}  // namespace

ClipFile make_clip_file(std::string name, Character source) {
    return {std::move(name), std::make_shared<const Actor>(std::move(source))};
}

std::shared_ptr<const Actor> assemble(Character character, std::vector<ClipFile> files,
                                      const Retargeting& settings, const ReportBinding& report) {
    return put_together(std::move(character), {settings, std::move(files)}, report, nullptr);
}

std::shared_ptr<const Actor> assemble(Character character, std::vector<ClipFile> files,
                                      const Retargeting& settings) {
    return assemble(std::move(character), std::move(files), settings, {});
}

std::shared_ptr<const Actor> assemble_like(const Actor& earlier, Character character,
                                           std::vector<ClipFile> files, const Retargeting& settings,
                                           const ReportBinding& report) {
    const Actor& bound = unedited_of(earlier);
    const bool fits = bound.character.skeleton.names == character.skeleton.names &&
                      bound.character.properties.size() == character.properties.size();
    return put_together(std::move(character), {settings, std::move(files)}, report, fits ? &bound : nullptr);
}

std::shared_ptr<const Actor> reassemble(const std::shared_ptr<const Actor>& actor,
                                        const Retargeting& settings, std::vector<ClipFile> more,
                                        const ReportBinding& report) {
    if (const auto& silent = actor->assembly.silent) {
        const std::shared_ptr<const Actor> again = reassemble(silent, settings, std::move(more), report);
        return again == silent ? actor : with_speech(again, actor->assembly.lip_sync);
    }
    if (const auto& unedited = unedited_of(actor); unedited != actor) {
        const std::shared_ptr<const Actor> again = reassemble(unedited, settings, std::move(more), report);
        ClipEdits edits(actor->assembly.edited.size());
        std::ranges::transform(actor->assembly.edited, edits.begin(), &EditedClip::edit);
        return again == unedited ? actor : with_edits(again, edits, actor->assembly.root_motion);
    }
    const std::shared_ptr<const Actor>& origin = original_of(actor);
    for (const auto& known : {actor, origin}) {
        if (more.empty() && known->assembly.settings == settings) {
            return known;
        }
    }
    Assembly assembly{
        .settings = settings, .files = origin->assembly.files, .origin = more.empty() ? origin : nullptr};
    std::ranges::move(more, std::back_inserter(assembly.files));
    return put_together(without_files(*origin), std::move(assembly), report, actor.get());
}

std::shared_ptr<const Actor> with_files(const std::shared_ptr<const Actor>& actor,
                                        std::vector<ClipFile> files, const Retargeting& settings,
                                        const ReportBinding& report) {
    const std::shared_ptr<const Actor>& unedited = unedited_of(actor);
    if (std::ranges::equal(files, unedited->assembly.files, {}, &ClipFile::source, &ClipFile::source)) {
        return reassemble(unedited, settings, {}, report);
    }
    return put_together(without_files(*original_of(unedited)), {settings, std::move(files)}, report,
                        unedited.get());
}

std::shared_ptr<const Actor> with_speech(const std::shared_ptr<const Actor>& actor, const LipSync& lip_sync) {
    const std::shared_ptr<const Actor>& silent = actor->assembly.silent ? actor->assembly.silent : actor;
    if (lip_sync.speeches.empty() || actor->assembly.lip_sync == lip_sync) {
        return lip_sync.speeches.empty() ? silent : actor;
    }
    Character character = silent->character;
    const MouthMap map = make_mouth_map(character, lip_sync.mouth);
    for (const Speech& speech : lip_sync.speeches) {
        character.clips.push_back(make_speech_clip(character, map, speech));
    }
    Assembly assembly = silent->assembly;
    assembly.origin = assembly.origin ? assembly.origin : silent;
    assembly.lip_sync = lip_sync;
    assembly.silent = silent;
    return std::make_shared<const Actor>(std::move(character), std::move(assembly));
}

ClipSource source_of(const Actor& actor, std::size_t clip) {
    if (const EditedClip* edited = edit_of(actor, clip)) {
        clip = edited->source.value_or(clip);
    }
    for (const ClipFile& file : actor.assembly.files) {
        if (clip >= file.first_clip && clip - file.first_clip < file.source->character.clips.size()) {
            return {&file, clip - file.first_clip};
        }
    }
    return {nullptr, clip};
}

bool is_empty_take(const Actor& actor, std::size_t clip) {
    const auto [file, index] = source_of(actor, clip);
    const Actor& owner =
        file != nullptr ? *file->source : (index < first_copied_clip(actor) ? unedited_of(actor) : actor);
    if (animates_anything(owner.character.clips[index])) {
        return false;
    }
    const Pose& rest = owner.clips.rest_pose();
    Pose pose = rest;
    owner.clips.sampler(index).sample(0.0, pose);
    constexpr float kTolerance = 1e-3F;
    for (std::size_t joint = 0; joint < pose.joint_count(); ++joint) {
        const Transform now = pose.transform(joint);
        const Transform saved = rest.transform(joint);
        if (angle_between(now.rotation, saved.rotation) > kTolerance ||
            glm::distance(now.scale, saved.scale) > kTolerance * glm::length(saved.scale) ||
            glm::distance(now.translation, saved.translation) >
                kTolerance * (glm::length(saved.translation) + 0.01F)) {
            return false;
        }
    }
    return std::ranges::equal(pose.properties(), rest.properties());
}

std::optional<RetargetQuality> quality_of(const Actor& actor, std::size_t clip) {
    if (const Actor& unedited = unedited_of(actor); &unedited != &actor) {
        const EditedClip* edited = edit_of(actor, clip);
        const std::size_t source = edited != nullptr ? edited->source.value_or(clip) : clip;
        return source < first_copied_clip(actor) ? quality_of(unedited, source) : std::nullopt;
    }
    const auto [file, index] = source_of(actor, clip);
    const Clip& own = actor.character.clips[clip];
    if (file == nullptr || !file->rig.is_complete() || !actor.body_rig().is_complete() ||
        actor.assembly.settings.mirrored.contains(own.name)) {
        return std::nullopt;
    }
    const Character& source = file->source->character;
    return measure_retargeting({source, file->rig}, source.clips[index], {actor.character, actor.body_rig()},
                               own);
}

}  // namespace sinew
