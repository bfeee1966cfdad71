#pragma once

#include <functional>

#include "engine/asset/character.h"
#include "engine/face/sound.h"
#include "engine/face/visemes.h"

namespace sinew {

struct Heard {
    std::vector<VisemeSpan> visemes;  ///< End to end, through the whole sound.
    std::string words;                ///< Those that the visemes were aligned to.
    std::vector<Warning> warnings;
};

/// Finds the visemes of English speech, offline. Without a `text` the words are recognised first. Silence is
/// an error, and so is music or noise unless there is a text. `report` gets the share that is done; false
/// cancels.
Result<Heard> listen(const Sound& sound, std::string_view text,
                     const std::function<bool(float)>& report = {});

}  // namespace sinew
