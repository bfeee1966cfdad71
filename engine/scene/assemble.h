#pragma once

#include <functional>

#include "engine/retarget/quality.h"
#include "engine/scene/actor.h"

namespace sinew {

/// A file that is to add its clips.
ClipFile make_clip_file(std::string name, Character source);

/// It is given the fraction that is done, and what is next. It may throw, to stop the work.
using ReportBinding = std::function<void(float, std::string_view)>;

/// The character with the clips of the files: bound, retargeted and mirrored as the settings say.
std::shared_ptr<const Actor> assemble(Character character, std::vector<ClipFile> files,
                                      const Retargeting& settings, const ReportBinding& report);
std::shared_ptr<const Actor> assemble(Character character, std::vector<ClipFile> files,
                                      const Retargeting& settings);

/// As `assemble`, for a character that differs from that of `earlier` in its surfaces alone. A file that the
/// earlier one has is not bound again.
std::shared_ptr<const Actor> assemble_like(const Actor& earlier, Character character,
                                           std::vector<ClipFile> files, const Retargeting& settings,
                                           const ReportBinding& report = {});

/// Assembles the same files under other settings, with `more` after them. Every clip but a copy or a
/// speech keeps its index.
std::shared_ptr<const Actor> reassemble(const std::shared_ptr<const Actor>& actor,
                                        const Retargeting& settings, std::vector<ClipFile> more = {},
                                        const ReportBinding& report = {});

/// The actor's own character with these files in place of its own, and with no edits or speeches. Like
/// `reassemble`, it does not bind a file again that the actor has already.
std::shared_ptr<const Actor> with_files(const std::shared_ptr<const Actor>& actor,
                                        std::vector<ClipFile> files, const Retargeting& settings,
                                        const ReportBinding& report = {});

/// The same actor with a clip for each of these speeches, in place of any that it has.
std::shared_ptr<const Actor> with_speech(const std::shared_ptr<const Actor>& actor, const LipSync& lip_sync);

/// The same actor with these edits in place of any that it has, and with its root motion on a root joint if
/// `root_motion` says so. A clip whose edit is as before is not edited again. `goes_on` is given the fraction
/// that is done, and false makes it throw `Failure`.
std::shared_ptr<const Actor> with_edits(const std::shared_ptr<const Actor>& actor, const ClipEdits& edits,
                                        const RootMotionOptions& root_motion,
                                        const std::function<bool(float)>& goes_on = {});

/// The actor as its files were assembled: with no edits, added root joint or speeches.
const std::shared_ptr<const Actor>& unedited_of(const std::shared_ptr<const Actor>& actor);
const Actor& unedited_of(const Actor& actor);

/// Null for a clip that has no edit.
const EditedClip* edit_of(const Actor& actor, std::size_t clip);

/// The index of the first clip that an edit has copied, or else that of the first speech.
inline std::size_t first_copied_clip(const Actor& actor) {
    return unedited_of(actor).character.clips.size();
}

/// The name of the root joint, if the rig had none and one was added.
std::optional<std::string> added_root_of(const Actor& actor);

/// The time in the unedited clip that a time in an edited one shows.
double unedited_time(const Actor& actor, std::size_t clip, double time);

/// The index of the first speech clip, or the number of clips if there is none.
inline std::size_t first_speech_clip(const Actor& actor) {
    return actor.character.clips.size() - actor.assembly.lip_sync.speeches.size();
}

/// Where one of an actor's clips came from. A copy came from where its original did.
struct ClipSource {
    const ClipFile* file = nullptr;  ///< Null for one of the character's own.
    std::size_t clip = 0;            ///< Among the file's.
};

ClipSource source_of(const Actor& actor, std::size_t clip);

/// Whether a take holds nothing in its own file: no motion, and no pose but the saved one.
bool is_empty_take(const Actor& actor, std::size_t clip);

/// Measures a retargeted clip, before any edit. Returns nothing unless the clip is of another file, both rigs
/// are humanoids, and it moves the character unmirrored.
std::optional<RetargetQuality> quality_of(const Actor& actor, std::size_t clip);

}  // namespace sinew
