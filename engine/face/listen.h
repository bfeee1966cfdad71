#pragma once

#include <functional>

#include "engine/asset/character.h"
#include "engine/face/sound.h"
#include "engine/face/visemes.h"

namespace sinew {

/// The result of forced alignment.
struct Heard {
    std::vector<VisemeSpan> visemes;  ///< Contiguous spans that cover the whole sound.
    std::string words;                ///< The transcript that the visemes were aligned to.
    std::vector<Warning> warnings;
};

/// Finds the visemes of English speech by forced alignment, offline. Without a `text`, speech recognition
/// supplies one. Silence is an error, and so is music or noise unless there is a text. `report` gets the
/// progress from 0 to 1, and returns false to cancel.
Result<Heard> listen(const Sound& sound, std::string_view text,
                     const std::function<bool(float)>& report = {});

}  // namespace sinew
