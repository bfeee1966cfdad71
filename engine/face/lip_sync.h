#pragma once

#include <memory>

#include "engine/face/mouth_map.h"
#include "engine/face/sound.h"

namespace sinew {

/// A recording, and what the mouth does during it.
struct Speech {
    std::string name;  ///< The name of its clip.
    Path file;
    std::string text;                    ///< Its words, as they were given or recognised.
    std::vector<VisemeSpan> visemes;     ///< Contiguous spans, as aligned and then edited.
    std::shared_ptr<const Sound> sound;  ///< Null if the file is gone: the mouth moves all the same.

    bool operator==(const Speech&) const = default;
};

struct LipSync {
    std::vector<Speech> speeches;
    MouthSettings mouth;

    bool operator==(const LipSync&) const = default;
};

/// Returns an error if no viseme moves anything of the character.
Status check_mouth(const Character& character, const MouthSettings& settings);

/// A clip at 60 fps that moves only what the map names. It starts and ends at rest, so it can be added to any
/// other.
Clip make_speech_clip(const Character& character, const MouthMap& map, const Speech& speech);

}  // namespace sinew
