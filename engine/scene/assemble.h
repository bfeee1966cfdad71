#pragma once

#include "engine/retarget/quality.h"
#include "engine/scene/actor.h"

namespace sinew {

/// A file that is to add its clips.
ClipFile make_clip_file(std::string name, Character source);

/// The character with the clips of the files: bound, retargeted and mirrored as the settings say.
std::shared_ptr<const Actor> assemble(Character character, std::vector<ClipFile> files,
                                      const Retargeting& settings);

/// Assembles the same files under other settings, with `more` after them. Every clip but a speech keeps its
/// index.
std::shared_ptr<const Actor> reassemble(const std::shared_ptr<const Actor>& actor,
                                        const Retargeting& settings, std::vector<ClipFile> more = {});

/// The same actor with a clip for each of these speeches, in place of any that it has.
std::shared_ptr<const Actor> with_speech(const std::shared_ptr<const Actor>& actor, const LipSync& lip_sync);

/// The index of the first speech clip, or the number of clips if there is none.
inline std::size_t first_speech_clip(const Actor& actor) {
    return actor.character.clips.size() - actor.assembly.lip_sync.speeches.size();
}

/// Where one of an actor's clips came from.
struct ClipSource {
    const ClipFile* file = nullptr;  ///< Null for one of the character's own.
    std::size_t clip = 0;            ///< Among the file's.
};

ClipSource source_of(const Actor& actor, std::size_t clip);

/// Whether a take holds nothing in its own file: no motion, and no pose but the saved one.
bool is_empty_take(const Actor& actor, std::size_t clip);

/// Measures a retargeted clip. Returns nothing unless the clip is of another file, both rigs are humanoids,
/// and it moves the character unmirrored.
std::optional<RetargetQuality> quality_of(const Actor& actor, std::size_t clip);

}  // namespace sinew
